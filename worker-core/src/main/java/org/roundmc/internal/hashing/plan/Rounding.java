package org.roundmc.internal.hashing.plan;

import java.math.BigDecimal;
import java.math.MathContext;

/** The paper's five ranges of ε, each with its round value (Algorithm 5) and error bounds. */
public enum Rounding {
  BELOW_ROOT2_MINUS_1(true, 0.262, 0.169),
  BELOW_1(true, 0.157, 0.169),
  BELOW_3(true, 0.085, 0.169),
  BELOW_4_ROOT2_MINUS_1(false, 0.055, 0.044),
  THE_REST(false, 0.023, 0.044);

  static final MathContext PRECISION = new MathContext(40);
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private final boolean roundUp;
  private final double underestimate;
  private final double overestimate;

  Rounding(boolean roundUp, double underestimate, double overestimate) {
    this.roundUp = roundUp;
    this.underestimate = underestimate;
    this.overestimate = overestimate;
  }

  /** The range that holds ε. Squares are compared, so that the irrational borders are exact. */
  public static Rounding of(double epsilon) {
    BigDecimal square = BigDecimal.valueOf(epsilon).add(BigDecimal.ONE).pow(2);
    if (square.compareTo(TWO) < 0) {
      return BELOW_ROOT2_MINUS_1;
    }
    if (epsilon < 3) {
      return epsilon < 1 ? BELOW_1 : BELOW_3;
    }
    return square.compareTo(BigDecimal.valueOf(32)) < 0 ? BELOW_4_ROOT2_MINUS_1 : THE_REST;
  }

  /** The paper's bound on Pr[L], the chance that one repetition falls below the tolerance. */
  public double underestimate() {
    return underestimate;
  }

  /** The paper's bound on Pr[U], the chance that one repetition lands above the tolerance. */
  public double overestimate() {
    return overestimate;
  }

  /** Whether a cell is raised to the round value, rather than replaced by it. */
  boolean roundUp() {
    return roundUp;
  }

  BigDecimal roundValue(BigDecimal epsilon, BigDecimal pivot) {
    return switch (this) {
      case BELOW_ROOT2_MINUS_1 ->
          BigDecimal.ONE.add(TWO.multiply(epsilon)).sqrt(PRECISION).multiply(pivot).divide(TWO);
      case BELOW_1 -> pivot.divide(TWO.sqrt(PRECISION), PRECISION);
      case BELOW_3, BELOW_4_ROOT2_MINUS_1 -> pivot;
      case THE_REST -> pivot.multiply(TWO.sqrt(PRECISION));
    };
  }
}
