package org.roundmc.internal.contender;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.roundmc.internal.weight.Integers;

/**
 * What unfinished work suggests, once it has seen a model. Numbers include the multiplier.
 *
 * @param seen the weight of models that were found, which the count is surely not below
 * @param guess at the count, with no guarantee
 * @param doubt about how many bits the guess may be off; the least doubtful one is printed
 */
public record Glimpse(BigInteger seen, BigInteger guess, double doubt) {
  /** The most that any has seen, and the best guess. One that is below that has been found out. */
  public static Glimpse best(List<Glimpse> all) {
    BigInteger most = all.stream().map(Glimpse::seen).reduce(BigInteger.ZERO, BigInteger::max);
    Glimpse best = Collections.min(all, Comparator.comparingDouble(one -> one.doubtBeside(most)));
    return new Glimpse(most, best.guess.max(most), best.doubtBeside(most));
  }

  /** For a guess that is in proportion to so many independent finds. */
  public static double doubtOfTally(double finds) {
    return 3 / Math.sqrt(finds);
  }

  private double doubtBeside(BigInteger known) {
    return doubt + (guess.compareTo(known) < 0 ? Integers.log2(known) - Integers.log2(guess) : 0);
  }
}
