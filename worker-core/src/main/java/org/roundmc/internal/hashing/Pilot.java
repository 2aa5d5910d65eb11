package org.roundmc.internal.hashing;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.schedule.HashWorker;
import org.roundmc.internal.listing.SharedListing;

/**
 * What hashing does before its repetitions: the bounded count, and then repetition 0, whose cost is
 * the forecast. Where there seem to be fewer models than the repetitions would find between them,
 * each under rows that make it harder to find, it lists them all instead. One solver serves all
 * three.
 */
final class Pilot {
  /** A model in a cell of m rows is seldom found among fewer than 2^m over this. */
  private static final double LUCK = 8;

  /** The bounded count's first turn is this part of its budget, so that others get a look. */
  private static final int FIRST_PART = 4;

  /** The bits by which the models of an unfinished listing may fall short of all. */
  private static final double DOUBT_OF_LISTING = 6;

  /** The same where the bounded count cannot find enough: the rest may not exist. */
  private static final double DOUBT_OF_FEW = 2;

  private final Formula formula;
  private final Plan plan;
  private final Context context;
  private final HashWorker worker;
  private final CellCounter cells;
  private final Listing bounded;
  private final Listing listing;
  private final LogSatSearch search;
  private final double share;

  /** Of repetition 0 alone. */
  private long steps;

  private volatile @Nullable Repetition largestCell;

  Pilot(Formula formula, HashWorker worker, Plan plan, Context context) {
    this.formula = formula;
    this.plan = plan;
    this.context = context;
    this.worker = worker;
    cells = worker.cells();
    bounded = new Listing("bounded count", plan.thresh(), cells, context);
    long fitting = context.budget(Budget.LISTED_LITERALS) / Math.max(1, cells.hashedVariables());
    long found = 2 * (plan.repetitions() - 1L) * plan.thresh();
    long limit = Math.min(Math.min(fitting, found), context.budget(Budget.LISTED_MODELS));
    listing = new Listing("enumeration", (int) limit, cells, context);
    search = new LogSatSearch(plan.thresh(), cells.hashedVariables(), 0);
    share = Math.min(2.0 / plan.repetitions(), Share.PILOT.value());
  }

  HashWorker worker() {
    return worker;
  }

  /** Y ← BoundedSAT(F, thresh), to its end. */
  void endBoundedCount() {
    long turn =
        context.budget(context.engine().threads() == 1 ? Budget.LONGEST_TASK : Budget.UNSPLIT);
    for (boolean stays = bounded.steps() == 0; stays && !bounded.isDone(); ) {
      int before = cells.modelsSeen();
      bounded.advance(bounded.steps() + turn);
      stays = SharedListing.isNearItsEnd(before, cells.modelsSeen(), bounded.limit());
    }
    if (!bounded.isDone()) {
      bounded.finish(formula);
    }
  }

  /** How many models there are, if all have been found. */
  OptionalInt allModels() {
    return bounded.all().isPresent() ? bounded.all() : listing.all();
  }

  Optional<Repetition> result() {
    return search.isDone() ? Optional.of(search.result(0)) : Optional.empty();
  }

  /** Any thread may ask. */
  @Nullable Glimpse glimpse(BigInteger multiplier) {
    int models = cells.modelsSeen();
    if (models == 0) {
      return null;
    }
    BigInteger seen = multiplier.multiply(BigInteger.valueOf(models));
    Repetition cell = largestCell;
    if (cell == null) {
      return new Glimpse(seen, seen, models < plan.thresh() ? DOUBT_OF_FEW : DOUBT_OF_LISTING);
    }
    BigInteger guess =
        multiplier.multiply(BigInteger.valueOf(cell.cell())).shiftLeft(cell.hashes());
    return new Glimpse(seen, guess.max(seen), Glimpse.doubtOfTally(cell.cell()));
  }

  void advance() {
    long alone = context.budget(Budget.BOUNDED_COUNT);
    if (!bounded.isDone() && bounded.steps() < alone) {
      bounded.advance(bounded.steps() == 0 ? 1 + alone / FIRST_PART : alone);
    } else if (!bounded.isDone()) {
      bounded.finish(formula);
    } else if (listingDue() < repetitionDue()) {
      listing.advance(endOfListing());
    } else {
      long first = 1 + (long) (share * (double) context.budget(Budget.FIRST_PILOT));
      repeat(Math.min(Math.max(first, 2 * steps), context.budget(Budget.PILOT)));
    }
  }

  Forecast forecast() {
    if (!bounded.isDone()) {
      return new Forecast(Forecast.UNKNOWN, Share.BOUNDED_COUNT.due((double) bounded.steps()));
    }
    return new Forecast(
        search.isDone() ? (double) costOfOthers() : Forecast.UNKNOWN,
        Math.min(listingDue(), repetitionDue()));
  }

  private void repeat(long total) {
    long before = cells.steps();
    cells.useHash(context.seed(), 0);
    context.phase(
        "pilot repetition",
        cells::steps,
        () -> {
          try {
            return search.run(cells, total - steps, context.stop());
          } finally {
            largestCell = search.largestCell().orElse(null);
          }
        },
        done -> done ? "done" : "out of budget");
    steps += cells.steps() - before;
  }

  /** The others need not look for their m, try every way of counting a cell, or build the cover. */
  private long costOfOthers() {
    return (plan.repetitions() - 1) * Math.max(0, steps - cells.unrepeatedSteps()) / 2;
  }

  private double repetitionDue() {
    boolean over = search.isDone() || steps >= context.budget(Budget.PILOT);
    double due = (double) steps / share;
    return over ? Forecast.NEVER : search.hint() > 0 ? Share.PILOT_CLOSING_IN.due(due) : due;
  }

  private double listingDue() {
    // The guess may be half of the truth.
    if (listing.isDone() || 2 * seemingModels() >= listing.limit()) {
      return Forecast.NEVER;
    }
    if (search.isDone()) {
      return listing.steps() < endOfListing() ? 0 : Forecast.NEVER;
    }
    double due = Share.LISTING.due((double) listing.steps());
    return Math.max(due, (double) context.budget(Budget.LONG_COUNT));
  }

  private long endOfListing() {
    double end =
        search.isDone()
            ? Share.LISTING_AFTER_PILOT.value() * (double) costOfOthers()
            : 2 * Share.LISTING.value() * listingDue();
    return context.budget(Budget.LISTING) + (long) end;
  }

  /** A guess that errs on the low side. The bounded count has found thresh. */
  private double seemingModels() {
    if (!search.isDone()) {
      return Math.max(plan.thresh(), Math.scalb(1 / LUCK, search.occupied()));
    }
    Repetition found = search.result(0);
    // The last row may have left the cell far less than its half.
    return Math.scalb((double) Math.max(found.cell(), plan.thresh() / 2), found.hashes());
  }
}
