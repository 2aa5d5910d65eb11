package org.roundmc.internal.sampling;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.listing.ListingJob;
import org.roundmc.internal.listing.SharedListing;
import org.roundmc.internal.weight.Integers;

/** Leaves few models to the solver: trials might take for ever to find them, or that none exist. */
final class FewModels {
  /** Changing it changes seeded counts. */
  private static final int LIMIT = 64;

  private FewModels() {}

  /** The count, if there are fewer models than the limit. */
  static Optional<BigInteger> count(Formula formula, Context context) {
    int[] counted = formula.projection();
    ListingJob job = new ListingJob(formula, counted, LIMIT, List.of(), context.effort());
    Set<BitSet> models = new SharedListing(job, context).run("enumeration");
    if (models.size() >= LIMIT) {
      return Optional.empty();
    }
    BigInteger sum = BigInteger.ZERO;
    for (BitSet model : models) {
      List<BigInteger> factors = new ArrayList<>();
      formula
          .weights()
          .byVariable()
          .forEach((v, w) -> factors.add(w.of(model.get(Arrays.binarySearch(counted, v)))));
      sum = sum.add(Integers.product(factors));
    }
    return Optional.of(sum.multiply(formula.multiplier()));
  }
}
