package org.roundmc.internal.sampling.trials;

import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.sampling.relaxation.HiddenCheck;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** Runs blocks on one core. What its solver has learnt saves time, and changes no verdict. */
public final class TrialWorker implements Worker {
  private final TrialJob job;
  private final @Nullable HiddenCheck check;
  private long steps;

  TrialWorker(TrialJob job, @Nullable HiddenCheck check) {
    this.job = job;
    this.check = check;
  }

  @Override
  public long steps() {
    return steps + (check == null ? 0 : check.steps());
  }

  /** Returns the block's successes. */
  long run(Block block, StopSignal stop) {
    return run(block, null, stop);
  }

  /** The sink is given the literals of each model that is reached, and how often it was. */
  long run(Block block, @Nullable ObjLongConsumer<int[]> sink, StopSignal stop) {
    Meter meter = new Meter(stop);
    Proposal proposal = job.proposal(meter);
    Trials.Finish finish =
        (members, member, trials) -> {
          boolean isModel =
              check == null
                  || check.solve(proposal.literals(members, member), Effort.UNLIMITED, stop)
                      == Verdict.SATISFIABLE;
          if (isModel && sink != null) {
            sink.accept(proposal.literals(members, member), trials);
          }
          return isModel;
        };
    long successes = new Trials(proposal, block, finish, meter).run();
    steps += meter.steps();
    return successes;
  }
}
