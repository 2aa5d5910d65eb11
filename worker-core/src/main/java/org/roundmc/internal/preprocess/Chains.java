package org.roundmc.internal.preprocess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.weight.Integers;
import org.roundmc.internal.weight.Weight;
import org.roundmc.internal.weight.Weights;

/**
 * Takes the weights off a formula and keeps its integer count (Dudek, Fried and Meel, NeurIPS
 * 2020). For weights in the ratio p : q, new variables spell a number, which must be below p if the
 * variable is true and below q if not.
 */
public final class Chains {
  private Chains() {}

  /** How many variables {@link #unweighted} adds. */
  public static long addedVariables(Formula formula) {
    return formula.weights().byVariable().values().stream()
        .mapToLong(weight -> length(weight.dividedBy(weight.commonFactor())))
        .sum();
  }

  /** No weight may be negative. The divisor stays. */
  public static Formula unweighted(Formula formula) {
    Weights weights = formula.weights();
    if (weights.hasNegative()) {
      throw new IllegalArgumentException("no chain has a negative number of models");
    }
    Formula.Builder result = Formula.builder().variables(formula.variables());
    IntStream.range(0, formula.clauseCount()).forEach(i -> result.clause(formula.clause(i)));
    IntStream.range(0, formula.xorCount()).forEach(i -> result.xor(formula.xor(i)));
    result.project(formula.projection());
    List<BigInteger> factors = new ArrayList<>(List.of(formula.multiplier()));
    int first = formula.variables() + 1;
    for (Map.Entry<Integer, Weight> entry : weights.byVariable().entrySet()) {
      BigInteger factor = entry.getValue().commonFactor();
      Weight ratio = entry.getValue().dividedBy(factor);
      int[] bits = IntStream.range(first, first + length(ratio)).toArray();
      factors.add(factor);
      result.project(bits);
      requireBelow(entry.getKey(), bits, ratio.ofTrue(), result);
      requireBelow(-entry.getKey(), bits, ratio.ofFalse(), result);
      first += bits.length;
    }
    return result.weigh(weights.with(Map.of()), Integers.product(factors)).build();
  }

  private static int length(Weight ratio) {
    return ratio.ofTrue().max(ratio.ofFalse()).subtract(BigInteger.ONE).bitLength();
  }

  /** A number is too large if it has a 1 where the largest has a 0, and all its 1s above that. */
  private static void requireBelow(
      int literal, int[] bits, BigInteger limit, Formula.Builder result) {
    if (limit.signum() == 0) {
      result.clause(-literal);
      return;
    }
    BigInteger largest = limit.subtract(BigInteger.ONE);
    IntList clause = new IntList();
    clause.add(-literal);
    for (int i = bits.length - 1; i >= 0; i--) {
      clause.add(-bits[i]);
      if (!largest.testBit(i)) {
        result.clause(clause.toArray());
        clause.pop();
      }
    }
  }
}
