package org.roundmc.internal.sampling.bound;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.weight.Integers;
import org.roundmc.internal.weight.Weights;

/** A formula's weights as logarithms. Weights are integers, so a model weighs 0 or at least 1. */
public final class LogWeights implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A weight that is further below its negation's is raised to this in the tables. */
  private static final int LEAST = Logs.FLOOR / 4;

  /** By literal; none if the formula has no weights. */
  private final double[] log2;

  public LogWeights(Formula formula) {
    Weights weights = formula.weights();
    if (weights.hasNegative()) {
      throw new IllegalArgumentException("a negative weight has no logarithm");
    }
    log2 = new double[weights.isEmpty() ? 0 : 2 * formula.variables() + 2];
    weights
        .byVariable()
        .forEach(
            (variable, weight) -> {
              log2[2 * variable] = Integers.log2(weight.ofTrue());
              log2[2 * variable + 1] = Integers.log2(weight.ofFalse());
            });
  }

  public boolean isEmpty() {
    return log2.length == 0;
  }

  boolean has(int variable) {
    return !isEmpty() && (log2[2 * variable] != 0 || log2[2 * variable + 1] != 0);
  }

  /** The table over a variable in {@link Logs}, as shares of its larger weight and rounded up. */
  int[] table(int variable) {
    int[] table = new int[2];
    for (int value = 0; value < 2; value++) {
      double log = log2[Literals.of(variable, value == 1)];
      double below = Math.ceil((log - larger(variable)) * Logs.BIT);
      table[value] = Double.isInfinite(log) ? Logs.ZERO : (int) Math.max(LEAST, below);
    }
    return table;
  }

  /** What all tables were divided by, in {@link Logs}, with a unit to spare for rounding. */
  long scale() {
    double sum = IntStream.range(1, log2.length / 2).mapToDouble(this::larger).sum();
    return isEmpty() ? 0 : (long) Math.ceil(sum * Logs.BIT) + 1;
  }

  /** Log2 of the weight of a full assignment. */
  public double of(int[] literals) {
    double sum = 0;
    double lost = 0;
    for (int literal : literals) {
      double term = log2[literal] - lost;
      lost = (sum + term - sum) - term;
      sum += term;
    }
    return sum;
  }

  private double larger(int variable) {
    return Math.max(0, Math.max(log2[2 * variable], log2[2 * variable + 1]));
  }
}
