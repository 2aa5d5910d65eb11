package org.roundmc.internal.hashing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.outcome.Bounds;

/**
 * The paper's list C, and what it says about the median of all t estimates.
 *
 * <p>Repetitions that finish first are no random sample. But with k of them finished and sorted,
 * the median lies between the (k − ⌊t/2⌋)-th and the ⌈t/2⌉-th, whatever the others turn out to be.
 */
public final class Estimates {
  private final Plan plan;
  private final BigDecimal tolerance;
  private final int hashedVariables;
  private final BigInteger multiplier;
  private final SortedMap<Integer, Repetition> finished = new TreeMap<>();
  private final List<BigDecimal> sorted = new ArrayList<>();
  private int latestHashes;

  Estimates(Plan plan, double epsilon, int hashedVariables, BigInteger multiplier) {
    this.plan = plan;
    this.hashedVariables = hashedVariables;
    this.multiplier = multiplier;
    tolerance = BigDecimal.ONE.add(BigDecimal.valueOf(epsilon));
  }

  /** Returns false, and changes nothing, if the repetition is already in. */
  public synchronized boolean add(Repetition repetition) {
    if (finished.putIfAbsent(repetition.index(), repetition) != null) {
      return false;
    }
    latestHashes = repetition.hashes();
    BigDecimal cap = new BigDecimal(BigInteger.ONE.shiftLeft(hashedVariables));
    sorted.add(plan.estimate(repetition.hashes(), repetition.cell()).min(cap));
    Collections.sort(sorted);
    return true;
  }

  /** The m of some finished repetition, or 0. */
  public int hint() {
    return latestHashes;
  }

  /** The indexes still to run. */
  public List<Integer> missing() {
    List<Integer> missing = new ArrayList<>();
    for (int index = 0; index < plan.repetitions(); index++) {
      if (!finished.containsKey(index)) {
        missing.add(index);
      }
    }
    return missing;
  }

  public boolean isMedianKnown() {
    return isBracketed() && lowestMedian().compareTo(highestMedian()) == 0;
  }

  /** The count, once the median is known. */
  public Optional<BigInteger> count() {
    return isMedianKnown()
        ? Optional.of(nearest(lowestMedian()).toBigInteger().multiply(multiplier))
        : Optional.empty();
  }

  /** Where the true count lies with probability 1 − δ, once more than half have finished. */
  public Optional<Bounds> bounds() {
    return isBracketed() ? Optional.of(bracket()) : Optional.empty();
  }

  /** By index. */
  public List<Repetition> finished() {
    return List.copyOf(finished.values());
  }

  /** All three as of one moment. Any thread may ask, while one other adds. */
  synchronized Claim claim() {
    Hashed detail = new Hashed(plan, hashedVariables, finished());
    return new Claim(count().orElse(null), false, bounds().orElse(null), detail, glimpse());
  }

  /** The guess is without the paper's rounding, which serves the guarantee and not the mean. */
  private @Nullable Glimpse glimpse() {
    if (finished.isEmpty()) {
      return null;
    }
    BigInteger sum = BigInteger.ZERO;
    long models = 0;
    for (Repetition one : finished.values()) {
      sum = sum.add(BigInteger.valueOf(one.cell()).shiftLeft(one.hashes()));
      models += one.cell();
    }
    // The bounded count has found so many.
    BigInteger seen = BigInteger.valueOf(plan.thresh());
    BigInteger guess = sum.divide(BigInteger.valueOf(finished.size())).max(seen);
    return new Glimpse(
        seen.multiply(multiplier),
        guess.multiply(multiplier),
        Glimpse.doubtOfTally(1.0 + (double) models));
  }

  /** Covers the tolerance around the median both before and after it is made an integer. */
  private Bounds bracket() {
    BigDecimal factor = new BigDecimal(multiplier);
    BigDecimal low = lowestMedian().min(nearest(lowestMedian())).multiply(factor);
    BigDecimal high = highestMedian().max(nearest(highestMedian())).multiply(factor);
    return new Bounds(
        low.divide(tolerance, 0, RoundingMode.CEILING).toBigInteger(),
        high.multiply(tolerance).toBigInteger());
  }

  private boolean isBracketed() {
    return 2 * sorted.size() > plan.repetitions();
  }

  private BigDecimal lowestMedian() {
    return sorted.get(sorted.size() - plan.repetitions() / 2 - 1);
  }

  private BigDecimal highestMedian() {
    return sorted.get(plan.repetitions() / 2);
  }

  private static BigDecimal nearest(BigDecimal value) {
    return value.setScale(0, RoundingMode.HALF_UP);
  }
}
