package org.roundmc.internal.hashing;

import java.util.OptionalInt;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.listing.ListingJob;
import org.roundmc.internal.listing.SharedListing;

/** The paper's BoundedSAT on the whole formula, in turns: finds every model, up to a limit. */
final class Listing {
  private final String phase;
  private final int limit;
  private final CellCounter cells;
  private final Context context;
  private OptionalInt models = OptionalInt.empty();
  private long steps;

  Listing(String phase, int limit, CellCounter cells, Context context) {
    this.phase = phase;
    this.limit = limit;
    this.cells = cells;
    this.context = context;
  }

  int limit() {
    return limit;
  }

  long steps() {
    return steps;
  }

  /** Whether it has found all models, or the limit. */
  boolean isDone() {
    return models.isPresent();
  }

  /** How many models there are, if it has found them to be fewer than the limit. */
  OptionalInt all() {
    return models.orElse(limit) < limit ? models : OptionalInt.empty();
  }

  /** Goes on until it has had so many steps in all. */
  void advance(long total) {
    long before = cells.steps();
    models =
        context.phase(
            phase,
            cells::steps,
            () -> cells.countAll(limit, total - steps, context.stop()),
            this::describe);
    steps += cells.steps() - before;
  }

  /**
   * Goes on to its end, on all cores. The counter hears nothing of that, so that its later steps
   * are the same on any cores.
   */
  void finish(Formula formula) {
    ListingJob job =
        new ListingJob(formula, formula.projection(), limit, cells.models(), context.effort());
    models = OptionalInt.of(Math.min(limit, new SharedListing(job, context).run(phase).size()));
  }

  private String describe(OptionalInt found) {
    if (found.isEmpty()) {
      return "out of budget";
    }
    return SharedListing.describe(found.getAsInt(), limit);
  }
}
