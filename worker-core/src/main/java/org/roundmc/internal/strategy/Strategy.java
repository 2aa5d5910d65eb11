package org.roundmc.internal.strategy;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** One count: preprocesses a formula, and gives it to the contenders that the settings call for. */
public final class Strategy {
  private final Formula input;
  private final Settings settings;
  private final Context context;
  private final @Nullable Race race;
  private boolean resumed;
  private @Nullable Field field;

  /** Preprocessing counts many formulas outright, and then no contender is worth loading. */
  private @Nullable Outcome outright;

  /**
   * Does no work yet.
   *
   * @throws UncountableException if the settings do not suit the formula
   */
  public Strategy(
      Formula input, Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    this.input = input;
    this.settings = settings.fitFor(input);
    context =
        new Context(
            settings.seed(),
            settings.effort(),
            settings.preprocess(),
            engine,
            listener,
            stop,
            unused -> {});
    race = this.settings.method() == Method.RACE ? new Race(context) : null;
  }

  /** Makes one and runs it. */
  public static Outcome count(
      Formula formula, Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    return new Strategy(formula, settings, engine, listener, stop).run();
  }

  /**
   * Being stopped and running out of memory are outcomes, not exceptions. It may be called once.
   *
   * @throws UncountableException if the settings do not suit the reduced formula
   */
  public Outcome run() {
    try {
      if (!resume()) {
        enter(Reduction.run(input, context));
      }
      compete();
      // Without a count, this is a race that was stopped, or whose runners all ran out of memory.
      boolean stopped = context.stop().isStopped() || Thread.currentThread().isInterrupted();
      return outcome(stopped ? Status.STOPPED : Status.OUT_OF_MEMORY);
    } catch (StoppedException e) {
      return outcome(Status.STOPPED);
    } catch (OutOfMemoryError e) {
      return outcome(Status.OUT_OF_MEMORY);
    }
  }

  /**
   * The count if it is known, and otherwise what a count that ends thus may claim. Any thread may
   * ask at any time, even before {@link #run}: the journal's work is always in the answer.
   */
  public synchronized Outcome outcome(Status cutShort) {
    resume();
    if (outright != null) {
      return outright;
    }
    return field == null ? Outcome.unknown(cutShort) : field.outcome(cutShort);
  }

  /** Whether there is a reduced formula, or can be one without preprocessing. */
  private synchronized boolean resume() {
    if (!resumed) {
      resumed = true;
      Reduction.atHand(input, context).ifPresent(this::enter);
    }
    return field != null || outright != null;
  }

  private synchronized void enter(Reduced reduced) {
    Formula formula = reduced.formula();
    context.listener().preprocessed(formula);
    boolean empty = formula.variables() + formula.clauseCount() + formula.xorCount() == 0;
    if (empty || formula.multiplier().signum() == 0) {
      outright = Outcome.exact(formula.multiplier());
      return;
    }
    Map<Method, Contender> contenders = new EnumMap<>(Method.class);
    for (Method method : settings.method().entrants()) {
      Context own = race == null ? context : race.contextOf(method);
      contenders.put(method, method.contender(reduced, settings, own));
    }
    field = new Field(contenders);
  }

  private void compete() {
    if (field == null) {
      return;
    }
    if (race != null) {
      race.run(field);
    } else if (settings.method() == Method.AUTO) {
      new Auto(field, context).run();
    } else {
      field.get(settings.method()).finish();
    }
  }
}
