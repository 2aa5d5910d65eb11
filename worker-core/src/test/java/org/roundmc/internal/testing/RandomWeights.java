package org.roundmc.internal.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.weight.Weight;

/** Seeded weights for any formula, and its weighted count by enumeration. */
public final class RandomWeights {
  /** What weights are drawn from. */
  public enum Kind {
    /** Halves up to 2, so that weights often are 0, equal, or become equal. */
    SMALL,
    /** Eight decimals, of very different sizes. */
    LONG,
    /** Of either sign, so that sums often cancel. */
    SIGNED,
    LONG_SIGNED
  }

  private RandomWeights() {}

  /** The formula with weights on some or all of its counted variables. */
  public static Formula on(Formula formula, Kind kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Formula.Builder builder = Formula.builder().variables(formula.variables());
    IntStream.range(0, formula.clauseCount()).forEach(i -> builder.clause(formula.clause(i)));
    IntStream.range(0, formula.xorCount()).forEach(i -> builder.xor(formula.xor(i)));
    if (formula.isProjected()) {
      builder.project(formula.projection());
    }
    int[] counted = formula.projection();
    int share = 1 + random.nextInt(4);
    for (int variable : counted) {
      if (random.nextInt(4) < share) {
        builder.weight(variable, draw(kind, random, counted.length));
        builder.weight(-variable, draw(kind, random, counted.length));
      }
    }
    return builder.multiplyBy(formula.multiplier()).build();
  }

  /** The count times the divisor. */
  public static BigInteger count(Formula formula) {
    return weighedModels(formula).values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Each projected model with its part of that. */
  public static Map<BitSet, BigInteger> weighedModels(Formula formula) {
    int[] counted = formula.projection();
    Map<BitSet, BigInteger> all = new LinkedHashMap<>();
    for (BitSet model : BruteForce.models(formula)) {
      BigInteger product = formula.multiplier();
      for (int i = 0; i < counted.length; i++) {
        Weight weight = formula.weights().byVariable().get(counted[i]);
        product = weight == null ? product : product.multiply(weight.of(model.get(i)));
      }
      all.put(model, product);
    }
    return all;
  }

  /** Whether they agree to 30 digits. */
  public static boolean isClose(BigInteger right, BigInteger found) {
    return right.subtract(found).abs().shiftLeft(100).compareTo(right.abs()) <= 0;
  }

  private static BigDecimal draw(Kind kind, SplittableRandom random, int variables) {
    if (random.nextInt(8 * variables) == 0) {
      return BigDecimal.ZERO;
    }
    BigDecimal size =
        kind == Kind.SMALL || kind == Kind.SIGNED
            ? BigDecimal.valueOf(5L * random.nextInt(1, 5), 1)
            : BigDecimal.valueOf(random.nextInt(1, 100_000_000), random.nextInt(9) == 0 ? 60 : 8);
    boolean signed = kind == Kind.SIGNED || kind == Kind.LONG_SIGNED;
    return signed && random.nextInt(Math.max(3, variables / 4)) == 0 ? size.negate() : size;
  }
}
