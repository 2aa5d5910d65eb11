package org.roundmc.internal.hashing;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Drawer;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.listing.ListedModels;
import org.roundmc.internal.listing.ListingJob;
import org.roundmc.internal.listing.SharedListing;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.weight.Integers;

/**
 * Hashing as a way to samples of a formula without weights. Its turns are the {@link Pilot}'s and
 * those of random points. It finishes with all models, with points, or with a count by RoundMC,
 * which tells how small to cut the cells.
 */
public final class CellDrawer implements Drawer {
  /** Of that count. The samples' own tolerance hardly gains from a better one. */
  private static final double EPSILON_OF_COUNT = 0.8;

  /** So many samples from cells tell their cost well enough. */
  private static final int TRIED = 8;

  /** The repetitions for this δ find about as many models as a thousand samples take. */
  private static final double DELTA_OF_LIKE_COST = 1e-8;

  private final Formula formula;
  private final double epsilon;
  private final double delta;
  private final Context context;
  private final HashJob job;
  private final Pilot pilot;

  /** Null until a model is known. */
  private @Nullable Drawer points;

  private double stepsOfCells = Forecast.UNKNOWN;

  /** It loads a solver. */
  public CellDrawer(Formula formula, double epsilon, double delta, Context context) {
    this.formula = formula;
    this.epsilon = epsilon;
    this.delta = delta;
    this.context = context;
    job = new HashJob(formula, context.effort());
    pilot = new Pilot(formula, job.newWorker(), plan(DELTA_OF_LIKE_COST), context);
  }

  @Override
  public void advance() {
    if (points != null && points.forecast().due() <= pilot.forecast().due()) {
      points.advance();
      return;
    }
    pilot.advance();
    if (stepsOfCells == Forecast.UNKNOWN) {
      pilot.result().ifPresent(this::tryCells);
    }
    if (points == null && context.budget(Budget.POINTS) > 0) {
      List<BitSet> known = pilot.worker().cells().models();
      points = known.isEmpty() ? null : new PointDrawer(formula, known.get(0), context);
    }
  }

  @Override
  public Forecast forecast() {
    if (pilot.allModels().isPresent()) {
      return new Forecast(0, Forecast.NEVER);
    }
    Forecast cells = new Forecast(stepsOfCells, pilot.forecast().due());
    Forecast other = points == null ? cells : points.forecast();
    return new Forecast(Math.min(cells.steps(), other.steps()), Math.min(cells.due(), other.due()));
  }

  @Override
  public Optional<Source> finish() {
    while (!forecast().isLast(context.budget(Budget.LAST_DUE))) {
      advance();
    }
    if (points != null && pilot.allModels().isEmpty() && points.forecast().steps() < stepsOfCells) {
      return points.finish();
    }
    pilot.endBoundedCount();
    if (pilot.allModels().isPresent()) {
      return ListedModels.of(formula, list(pilot.allModels().getAsInt()), context.seed());
    }
    int hashed = formula.projection().length;
    HashOptions options =
        new HashOptions(plan(delta), EPSILON_OF_COUNT, Split.AUTO, CellSolver.TUNED);
    RoundMc count = new RoundMc(hashed, BigInteger.ONE, options, context);
    count.repeat(job, pilot);
    BigInteger upper = Objects.requireNonNull(count.claim().bounds()).upper();
    return Optional.of(cellDraws(Integers.log2(upper)));
  }

  /** A repetition is no guide: it eliminates once for many models, and a sample several times. */
  private void tryCells(Repetition found) {
    double log2Upper = found.hashes() + Integers.log2(BigInteger.valueOf(plan(delta).thresh()));
    CellCounter cells = pilot.worker().cells();
    Items<BitSet> draws = cellDraws(log2Upper).from(cells);
    long before = cells.steps();
    for (int i = 1; i <= TRIED; i++) {
      draws.item(-i, context.stop());
    }
    stepsOfCells = (double) (cells.steps() - before) * SAMPLES / TRIED;
  }

  private CellDraws cellDraws(double log2Upper) {
    return CellDraws.of(
        job, Math.min(formula.projection().length, log2Upper), epsilon, context.seed());
  }

  /** A listing that went on in cubes has kept only their number. */
  private Collection<BitSet> list(int all) {
    List<BitSet> known = pilot.worker().cells().models();
    if (known.size() == all) {
      return known;
    }
    ListingJob rest = new ListingJob(formula, formula.projection(), all, known, context.effort());
    return new SharedListing(rest, context).run("enumeration");
  }

  private static Plan plan(double delta) {
    return new Plan(Algorithm.ROUNDMC, EPSILON_OF_COUNT, delta);
  }
}
