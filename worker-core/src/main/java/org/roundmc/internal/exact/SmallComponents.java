package org.roundmc.internal.exact;

import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.preprocess.SmallCounter;
import org.roundmc.internal.util.StopSignal;

/** The exact counter as it is lent to preprocessing. */
public final class SmallComponents {
  /** More than a small component can fill within its budget. */
  static final long CACHE_BYTES = 16 << 20;

  private SmallComponents() {}

  public static SmallCounter counter(Effort given, StopSignal stop) {
    // So that a reduced formula has the very count of its input.
    Effort effort = given.with(Budget.INTEGER_BITS, Effort.UNLIMITED);
    return (component, budget) -> {
      ExactProblem problem = ExactProblem.of(component.formula(), component.defined(), 0, stop);
      ComponentCounter counter =
          new ComponentCounter(problem, new ComponentCache(CACHE_BYTES), effort);
      return new SmallCounter.Answer(
          counter.count(budget, stop), problem.steps() + counter.steps());
    };
  }
}
