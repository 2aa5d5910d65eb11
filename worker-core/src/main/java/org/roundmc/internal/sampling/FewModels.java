package org.roundmc.internal.sampling;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.listing.ListingJob;
import org.roundmc.internal.listing.SharedListing;

/** Leaves few models to the solver: trials might take for ever to find them, or that none exist. */
final class FewModels {
  /** Changing it changes seeded counts. */
  private static final int LIMIT = 64;

  private FewModels() {}

  /** All models, if they are fewer than the limit. */
  static Optional<Set<BitSet>> list(Formula formula, Context context) {
    ListingJob job =
        new ListingJob(formula, formula.projection(), LIMIT, List.of(), context.effort());
    Set<BitSet> models = new SharedListing(job, context).run("enumeration");
    return models.size() < LIMIT ? Optional.of(models) : Optional.empty();
  }

  /** Their count. */
  static Optional<BigInteger> count(Formula formula, Context context) {
    int[] counted = formula.projection();
    return list(formula, context)
        .map(
            models ->
                models.stream()
                    .map(model -> formula.weights().ofModel(model, counted))
                    .reduce(BigInteger.ZERO, BigInteger::add)
                    .multiply(formula.multiplier()));
  }
}
