package org.roundmc.internal.hashing;

import java.math.BigInteger;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.schedule.CellNotes;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.hashing.schedule.HashWorker;
import org.roundmc.internal.hashing.schedule.Scheduler;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;

/** RoundMC: Algorithm 3 of Yang and Meel, "Rounding Meets Approximate Model Counting", CAV 2023. */
final class RoundMc {
  private static final String REPETITION = "repetition";

  private final HashOptions options;
  private final Context context;

  /** The paper's list C. */
  private final Estimates estimates;

  private volatile boolean begun;
  private long taskSteps;

  /** Takes the repetitions of the journal. The plan holds the first lines: thresh, t, rounding. */
  RoundMc(int hashedVariables, BigInteger multiplier, HashOptions options, Context context) {
    this.options = options;
    this.context = context;
    estimates = new Estimates(options.plan(), options.epsilon(), hashedVariables, multiplier);
    for (String note : context.notes().read(REPETITION)) {
      long[] fields = Notes.numbers(note);
      begun |= estimates.add(new Repetition((int) fields[0], (int) fields[1], (int) fields[2]));
    }
  }

  /** Whether repetitions have begun, and so the bounded count has reached thresh. */
  boolean hasBegun() {
    return begun;
  }

  Claim claim() {
    return begun ? estimates.claim() : Claim.NONE;
  }

  /** The core (Algorithm 4) is repeated t times, and the count is the median of the list C. */
  void repeat(HashJob job, Pilot pilot) {
    if (options.epsilon() < Plan.MIN_EPSILON) {
      throw new UncountableException(
          "epsilon is below the limit of "
              + Plan.MIN_EPSILON
              + " for hashing: no cell would fit in memory; try --method exact");
    }
    CellCounter cells = pilot.worker().cells();
    long before = cells.steps();
    context.phase(
        "hashing",
        // On one thread the pilot's counter runs every task, and is ahead of those that have ended.
        () -> Math.max(taskSteps, cells.steps() - before),
        () -> median(job, pilot),
        count -> "counted");
  }

  private BigInteger median(HashJob job, Pilot pilot) {
    begun = true;
    context.listener().repetitionsStart(estimates.finished().size(), options.plan().repetitions());
    Pool<HashWorker> pool = new Pool<>(job);
    Relay relay = new Relay();
    if (options.solver() == CellSolver.TUNED) {
      pool.add(pilot.worker());
      pilot.result().filter(estimates::add).ifPresent(relay::finished);
    }
    if (!estimates.isMedianKnown()) {
      CellCounter cells = pilot.worker().cells();
      Scheduler.Hashes hashes =
          new Scheduler.Hashes(
              context.seed(),
              options.plan().thresh(),
              cells.hashedVariables(),
              options.split(),
              context.effort());
      CellNotes notes = new CellNotes(context.notes(), cells.splitOrder());
      context.listener().tasksStart();
      try (TaskQueue queue = new TaskQueue(context.engine(), context.stop())) {
        new Scheduler(queue, pool, hashes, notes, estimates, relay).runUntilMedianIsKnown();
      }
    }
    return estimates.count().orElseThrow();
  }

  private final class Relay implements Scheduler.Listener {
    @Override
    public void finished(Repetition found) {
      context
          .notes()
          .write(REPETITION, () -> Notes.text(found.index(), found.hashes(), found.cell()));
      context.listener().repetitionEnded();
    }

    @Override
    public void taskEnded(TaskCost cost) {
      taskSteps += cost.steps();
      context.listener().taskEnded(cost);
    }
  }
}
