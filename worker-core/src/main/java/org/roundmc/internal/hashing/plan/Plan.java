package org.roundmc.internal.hashing.plan;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** What ε and δ fix before any search: thresh, t and the rounding. */
public final class Plan {
  /** Here thresh is 1.1 million models, which a repetition holds in memory. */
  public static final double MIN_EPSILON = 0.003;

  private static final BigDecimal PIVOT_FACTOR = new BigDecimal("9.84");

  private final int thresh;
  private final int repetitions;
  private final boolean roundUp;
  private final BigDecimal roundValue;
  private final ErrorBound errorBound;

  /** Needs an ε of at least {@link #MIN_EPSILON}. */
  public Plan(Algorithm algorithm, double epsilon, double delta) {
    if (algorithm == Algorithm.TIGHT) {
      TightPlan tight = TightPlan.of(epsilon, delta);
      thresh = tight.bound().thresh();
      roundUp = true;
      roundValue = BigDecimal.valueOf(tight.bound().roundValue());
      errorBound = tight.bound();
      repetitions = tight.repetitions();
      return;
    }
    BigDecimal e = BigDecimal.valueOf(epsilon);
    BigDecimal onePlus = BigDecimal.ONE.add(e);
    // 9.84 (1 + 1/ε)² (1 + ε/(1+ε)) as one fraction, so that its ceiling is exact.
    BigDecimal numerator = PIVOT_FACTOR.multiply(onePlus).multiply(onePlus.add(e));
    thresh = numerator.divide(e.pow(2), 0, RoundingMode.CEILING).intValueExact();
    if (algorithm == Algorithm.APPROXMC4) {
      roundUp = true;
      roundValue = BigDecimal.ZERO;
      errorBound = ErrorBound.ofBaseline();
    } else {
      BigDecimal pivot = PIVOT_FACTOR.multiply(onePlus.pow(2)).divide(e.pow(2), Rounding.PRECISION);
      Rounding range = Rounding.of(epsilon);
      roundUp = range.roundUp();
      roundValue = range.roundValue(e, pivot);
      errorBound = ErrorBound.of(range);
    }
    repetitions = errorBound.repetitions(delta);
  }

  /** The paper's thresh rounded up: a cell is small when it has fewer models than this. */
  public int thresh() {
    return thresh;
  }

  /** What a cell is rounded to; 0 for the baseline, which does not round. */
  public BigDecimal roundValue() {
    return roundValue;
  }

  /** The paper's t. */
  public int repetitions() {
    return repetitions;
  }

  /** The bound for this thresh and rounding, at any t. */
  public ErrorBound errorBound() {
    return errorBound;
  }

  /** The part of δ that this plan uses. */
  public double chanceOfError() {
    return StrictMath.exp(errorBound.log(repetitions));
  }

  /** One repetition's estimate (Algorithm 4), not yet rounded to an integer. */
  public BigDecimal estimate(int hashes, int cell) {
    BigDecimal rounded = roundUp ? roundValue.max(BigDecimal.valueOf(cell)) : roundValue;
    return rounded.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(hashes)));
  }
}
