package org.roundmc.internal.exact;

import java.math.BigInteger;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;

/** A problem whose count, times the multiplier, is the formula's; and the work on it so far. */
record Attempt(
    ExactProblem problem, BigInteger multiplier, ComponentCache cache, ComponentCounter counter) {
  static Attempt of(ExactProblem problem, BigInteger multiplier, Effort effort) {
    ComponentCache cache = new ComponentCache(effort.get(Budget.TRIAL_CACHE));
    return new Attempt(problem, multiplier, cache, new ComponentCounter(problem, cache, effort));
  }
}
