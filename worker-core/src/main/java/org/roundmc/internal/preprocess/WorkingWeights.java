package org.roundmc.internal.preprocess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.weight.Integers;
import org.roundmc.internal.weight.Weight;
import org.roundmc.internal.weight.Weights;

/**
 * The multiplier and the weights of a working formula. A variable that has weights stays in the
 * projection, and so is never eliminated: it goes only as a unit, an equivalent, a free variable or
 * with its whole component.
 */
final class WorkingWeights {
  private final Weights given;
  private final @Nullable Weight[] weights;
  private final List<BigInteger> factors = new ArrayList<>();

  WorkingWeights(Formula formula) {
    given = formula.weights();
    weights = new Weight[given.isEmpty() ? 0 : formula.variables() + 1];
    factors.add(formula.multiplier());
    given.byVariable().forEach(this::set);
  }

  boolean has(int variable) {
    return variable < weights.length && weights[variable] != null;
  }

  /** The literals that must be true in every model that weighs anything. */
  int[] forced() {
    return IntStream.range(2, 2 * weights.length)
        .filter(literal -> ofLiteral(literal ^ 1).signum() == 0)
        .toArray();
  }

  BigInteger ofLiteral(int literal) {
    return of(literal >> 1).of(literal % 2 == 0);
  }

  void multiplyBy(BigInteger factor) {
    if (!factor.equals(BigInteger.ONE)) {
      factors.add(factor);
    }
  }

  BigInteger multiplier() {
    return Integers.product(factors);
  }

  /** The literal is true in every model. */
  void fix(int literal) {
    multiplyBy(take(literal >> 1).of(literal % 2 == 0));
  }

  /** The variable gives way to an equivalent literal, which is counted. */
  void merge(int variable, int literal) {
    if (has(variable)) {
      Weight own = take(variable);
      set(literal >> 1, take(literal >> 1).times(literal % 2 == 0 ? own : own.swapped()));
    }
  }

  void negate(int variable) {
    if (has(variable)) {
      weights[variable] = of(variable).swapped();
    }
  }

  /** Returns a variable's weights, and leaves it none. */
  Weight take(int variable) {
    Weight weight = of(variable);
    if (has(variable)) {
      weights[variable] = null;
    }
    return weight;
  }

  /** Those of some variables, numbered from 1, with the input's divisor. */
  Weights renumbered(int[] variables) {
    Map<Integer, Weight> kept = new HashMap<>();
    for (int i = 0; i < variables.length; i++) {
      if (has(variables[i])) {
        kept.put(i + 1, of(variables[i]));
      }
    }
    return given.with(kept);
  }

  private Weight of(int variable) {
    Weight weight = variable < weights.length ? weights[variable] : null;
    return weight == null ? Weight.ONE : weight;
  }

  private void set(int variable, Weight weight) {
    BigInteger factor = weight.commonFactor();
    Weight rest = weight.dividedBy(factor);
    multiplyBy(factor);
    weights[variable] = rest.equals(Weight.ONE) ? null : rest;
  }
}
