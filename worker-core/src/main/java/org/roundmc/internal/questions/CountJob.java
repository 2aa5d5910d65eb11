package org.roundmc.internal.questions;

import java.util.concurrent.atomic.AtomicLong;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.questions.Marginals.Answer;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** Counts a formula under each of some lists of DIMACS literals, each on one core. */
final class CountJob implements Job<Items<Answer>> {
  private static final long serialVersionUID = 1L;

  /** Whoever sends a job encodes its formula. */
  @SuppressWarnings("serial")
  private final Formula formula;

  private final int[][] lists;
  private final Settings settings;

  /** In this process, where their counts share the heap. */
  private transient int workers;

  CountJob(Formula formula, int[][] lists, Settings settings) {
    this.formula = formula;
    this.lists = lists;
    this.settings = settings;
  }

  /** One count on all cores, which throws where it would have no answer. */
  static Answer count(Formula formula, Settings settings, Context context) {
    return answer(
        Strategy.count(formula, settings, context.engine(), context.listener(), context.stop()));
  }

  @Override
  public synchronized Items<Answer> newWorker() {
    workers++;
    return new Counter();
  }

  private synchronized long heapOfOne() {
    return Runtime.getRuntime().maxMemory() / workers;
  }

  private static Answer answer(Outcome outcome) {
    if (outcome.status() == Outcome.Status.OUT_OF_MEMORY) {
      throw new OutOfMemoryError("a count ran out of memory");
    }
    if (outcome.count() == null) {
      throw new StoppedException();
    }
    return new Answer(outcome.count(), outcome.status() == Outcome.Status.EXACT);
  }

  private final class Counter implements Items<Answer>, CountListener {
    private final AtomicLong steps = new AtomicLong();

    @Override
    public Answer item(long index, StopSignal stop) {
      Engine core = new Threads(1).withHeap(CountJob.this::heapOfOne);
      return answer(
          Strategy.count(formula.assuming(lists[(int) index]), settings, core, this, stop));
    }

    @Override
    public void phaseEnded(Phase turn) {
      steps.addAndGet(turn.steps());
    }

    @Override
    public long steps() {
      return steps.get();
    }
  }
}
