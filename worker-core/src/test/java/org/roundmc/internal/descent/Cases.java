package org.roundmc.internal.descent;

import java.math.BigInteger;
import org.roundmc.Formula;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.weight.Integers;

/** Small formulas of every kind that descents take. */
final class Cases {
  private Cases() {}

  /** With XORs, gates or one-hot groups, any projection, and short, long or no weights. */
  static Formula of(int seed) {
    Formula formula =
        switch (seed % 3) {
          case 0 -> RandomFormulas.mixed(seed, 12);
          case 1 -> OneHot.random(seed);
          default -> RandomFormulas.threeSat(seed, 12, 20 + seed % 25);
        };
    return seed % 4 < 2
        ? formula
        : RandomWeights.on(
            formula, seed % 4 == 2 ? RandomWeights.Kind.SMALL : RandomWeights.Kind.LONG, seed);
  }

  /** By enumeration, and without the multiplier. */
  static double log2Count(Formula formula) {
    BigInteger count = RandomWeights.count(formula);
    return count.signum() == 0
        ? Log2.ZERO
        : Integers.log2(count) - Integers.log2(formula.multiplier());
  }

  static DescentWorker worker(Formula formula) {
    return new DescentJob(new Reduced(formula, new int[0]), Extremes.RESTLESS).newWorker();
  }
}
