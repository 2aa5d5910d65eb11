package org.roundmc.internal.contender;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.weight.Integers;

/**
 * What unfinished work suggests, once it has seen a model. Numbers include the multiplier.
 *
 * @param seen the weight of models that were found, which the count is surely not below
 * @param guess at the count, with no guarantee; not below what was seen
 * @param doubt about how many bits the guess may be off
 */
public record Glimpse(BigInteger seen, BigInteger guess, double doubt) {
  /** For a guess that is in proportion to so many independent finds. */
  public static double doubtOfTally(double finds) {
    return 3 / Math.sqrt(finds);
  }

  /** Of two ways to one count: the more that either has seen, and the surer guess. */
  public Glimpse and(Glimpse other) {
    Glimpse surer = other.doubt < doubt ? other : this;
    BigInteger most = seen.max(other.seen);
    return new Glimpse(most, surer.guess.max(most), surer.doubt);
  }

  /**
   * The mean of their guesses in bits, the less doubtful ones weighing more. A guess that fails is
   * nearly always too low. So one that is below the lower bound, or far below another, is raised to
   * that and doubted by as much more.
   */
  public static BigInteger guess(List<Glimpse> all, BigInteger lower) {
    Glimpse surest = Collections.min(all, Comparator.comparingDouble(Glimpse::doubt));
    if (all.size() == 1 || surest.doubt == 0) {
      return surest.guess;
    }
    double floor = Integers.log2(lower);
    for (Glimpse one : all) {
      floor = Math.max(floor, Integers.log2(one.guess) - 2 * one.doubt - 1);
    }
    double sum = 0;
    double weights = 0;
    for (Glimpse one : all) {
      double above = Integers.log2(one.guess) - floor;
      double doubt = one.doubt + Math.max(0, -above);
      sum += Math.max(0, above) / (doubt * doubt);
      weights += 1 / (doubt * doubt);
    }
    return Log2.toInteger(floor + sum / weights, RoundingMode.HALF_UP);
  }
}
