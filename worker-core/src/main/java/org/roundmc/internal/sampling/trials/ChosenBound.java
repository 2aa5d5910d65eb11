package org.roundmc.internal.sampling.trials;

import java.io.Serializable;
import java.math.BigInteger;
import org.roundmc.Formula;
import org.roundmc.internal.util.Log2;

/**
 * The bound that a search has settled on.
 *
 * @param stepsPerQuestion what the solver takes to check a trial
 * @param steps that the search took
 */
public record ChosenBound(
    TrialJob job, CostModel costs, double stepsPerQuestion, TrialForecast forecast, long steps)
    implements Serializable {
  /** What its formula's count is surely not above, without the multiplier. */
  public BigInteger ceiling(Formula formula) {
    int most = Math.toIntExact(formula.projection().length + formula.weights().bits());
    return Log2.ceiling(costs.log2Bound(), most);
  }

  /** The forecast steps of a round, by log2 of its length. */
  double cost(double log2Time) {
    return costs.steps(log2Time, stepsPerQuestion);
  }
}
