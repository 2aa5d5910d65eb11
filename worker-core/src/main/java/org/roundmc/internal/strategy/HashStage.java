package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.roundmc.Formula;
import org.roundmc.internal.hashing.Estimates;
import org.roundmc.internal.hashing.LogSatSearch;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.RoundMc;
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
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * RoundMC as a count runs it: the bounded count, a pilot repetition in turns, and then the rest.
 */
final class HashStage {
  private static final String REPETITION = "repetition";

  /** A model in a cell of m rows is seldom found among fewer than 2^m over this. */
  private static final double LUCK = 8;

  private final Context context;
  private final Formula formula;
  private final Plan plan;
  private final RoundMc roundMc;
  private final Pool<HashWorker> pool;
  private final HashWorker worker;
  private final CellCounter cells;
  private final LogSatSearch pilot;
  private final Listing rival;
  private final Meter pilotSteps = new Meter(StopSignal.NEVER);
  private final Meter taskSteps = new Meter(StopSignal.NEVER);
  private boolean committed;

  HashStage(Formula formula, Context context) {
    this.context = context;
    this.formula = formula;
    Settings settings = context.settings();
    plan = settings.plan();
    roundMc = new RoundMc(formula, plan, settings.epsilon());
    pool = new Pool<>(new HashJob(formula, settings.effort(), settings.solver()));
    // Serial stages are always tuned, since their steps choose the method.
    worker = (isTuned() ? pool.job() : new HashJob(formula, settings.effort())).newWorker();
    cells = worker.cells();
    pilot = new LogSatSearch(plan.thresh(), cells.hashedVariables(), 0);
    rival = listing(Listing.limitAgainst(plan, cells.hashedVariables()));
  }

  Plan plan() {
    return plan;
  }

  /** The count, if there are fewer than thresh models. */
  Optional<BigInteger> boundedCount() {
    return context.phase(
        "bounded count",
        cells::steps,
        () -> roundMc.boundedCount(cells, context.stop()),
        count -> (count.isPresent() ? "fewer than " : "at least ") + plan.thresh() + " models");
  }

  /** Takes repetition 0 on until it has had so many steps in all; false if it needs more. */
  boolean pilot(long total) {
    if (!pilot.isDone()) {
      long before = cells.steps();
      cells.useHash(context.settings().seed(), 0);
      context.phase(
          "pilot repetition",
          cells::steps,
          () -> pilot.run(cells, total - pilotSteps.steps(), context.stop()),
          done -> done ? "done" : "out of budget");
      pilotSteps.addSteps(cells.steps() - before);
    }
    return pilot.isDone();
  }

  /** Whether the pilot has come near its m, so that only a cell or two are left. */
  boolean isPilotClosingIn() {
    return pilot.hint() > 0;
  }

  /**
   * What the others would cost, by the pilot's cost so far. They need not look for their m, try
   * every way of counting a cell, or build much of the cover again.
   */
  long costOfOthers() {
    long recurring = Math.max(0, pilotSteps.steps() - cells.unrepeatedSteps());
    return (plan.repetitions() - 1) * recurring / 2;
  }

  /** Lists models with the pilot's solver, so that each has what the other learnt. */
  Listing listing(int limit) {
    return new Listing(context, formula.multiplier(), cells, limit);
  }

  /** Lists on, to so many steps in all, unless there are or seem to be too many models. */
  Optional<BigInteger> listIfFew(long total) {
    return rival.suits(seemingModels()) ? rival.advance(total) : Optional.empty();
  }

  /** Runs the missing repetitions on all cores. */
  Outcome finish() {
    if (!context.settings().allowsHashing()) {
      throw new UncountableException(
          "epsilon is below the limit of "
              + Plan.MIN_EPSILON
              + " for hashing: no cell would fit in memory; try --method exact");
    }
    long before = cells.steps();
    // On one thread the counter runs every task, and is ahead of those that have ended.
    LongSupplier steps = () -> Math.max(taskSteps.steps(), cells.steps() - before);
    context.phase("hashing", steps, this::median, count -> "counted");
    return outcome(Status.STOPPED);
  }

  /** The count if the median is known; otherwise what a count that ended thus may claim. */
  Outcome outcome(Status cutShort) {
    if (!committed) {
      return Outcome.unknown(cutShort);
    }
    Estimates estimates = roundMc.estimates();
    BigInteger count = estimates.count().orElse(null);
    return new Outcome(
        count != null ? Status.APPROX : cutShort,
        count != null ? Method.HASH : null,
        count,
        estimates.bounds().orElse(null),
        new Outcome.Hashed(plan, cells.hashedVariables(), estimates.finished()));
  }

  /** A guess that errs on the low side. The bounded count has found thresh. */
  private double seemingModels() {
    if (!pilot.isDone()) {
      return Math.max(plan.thresh(), Math.scalb(1 / LUCK, pilot.occupied()));
    }
    Repetition found = pilot.result(0);
    // The last row may have left the cell far less than its half.
    return Math.scalb((double) Math.max(found.cell(), plan.thresh() / 2), found.hashes());
  }

  private BigInteger median() {
    committed = true;
    Estimates estimates = roundMc.estimates();
    for (String note : context.notes().read(REPETITION)) {
      long[] fields = Notes.numbers(note);
      estimates.add(new Repetition((int) fields[0], (int) fields[1], (int) fields[2]));
    }
    context.listener().hashingStarts(plan, estimates.finished().size());
    if (isTuned() && pilot.isDone() && estimates.add(pilot.result(0))) {
      new Relay().finished(pilot.result(0));
    }
    return roundMc.median(this::repeat);
  }

  private void repeat(Estimates estimates) {
    Settings settings = context.settings();
    Scheduler.Hashes hashes =
        new Scheduler.Hashes(
            settings.seed(),
            plan.thresh(),
            cells.hashedVariables(),
            settings.split(),
            settings.effort());
    CellNotes notes = new CellNotes(context.notes(), cells.splitOrder());
    context.listener().tasksStart();
    if (isTuned()) {
      pool.add(worker);
    }
    try (TaskQueue queue = new TaskQueue(context.engine(), context.stop())) {
      new Scheduler(queue, pool, hashes, notes, estimates, new Relay()).runUntilMedianIsKnown();
    }
  }

  private boolean isTuned() {
    return context.settings().solver() == CellSolver.TUNED;
  }

  private final class Relay implements Scheduler.Listener {
    @Override
    public void finished(Repetition repetition) {
      context
          .notes()
          .write(
              REPETITION,
              () -> Notes.text(repetition.index(), repetition.hashes(), repetition.cell()));
      context.listener().finished(repetition);
    }

    @Override
    public void taskEnded(TaskCost cost) {
      taskSteps.addSteps(cost.steps());
      context.listener().taskEnded(cost);
    }
  }
}
