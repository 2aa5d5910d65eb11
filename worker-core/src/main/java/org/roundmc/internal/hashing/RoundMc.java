package org.roundmc.internal.hashing;

import java.math.BigInteger;
import java.util.Optional;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.util.StopSignal;

/** RoundMC: Algorithm 3 of Yang and Meel, "Rounding Meets Approximate Model Counting", CAV 2023. */
public final class RoundMc {
  /** The paper's core (Algorithm 4), run for the repetitions that a list of estimates lacks. */
  @FunctionalInterface
  public interface Core {
    /** Adds repetitions, in any order, until the median is known. */
    void repeat(Estimates estimates);
  }

  private final Formula formula;
  private final Plan plan;
  private final Estimates estimates;

  /** The plan holds the first lines: thresh, t and the rounding. */
  public RoundMc(Formula formula, Plan plan, double epsilon) {
    if (!formula.weights().isEmpty()) {
      throw new IllegalArgumentException("hashing takes weights only as chains");
    }
    this.formula = formula;
    this.plan = plan;
    estimates = new Estimates(plan, epsilon, formula.projection().length, formula.multiplier());
  }

  /** Y ← BoundedSAT(F, thresh). If |Y| is below thresh, it is the count. */
  public Optional<BigInteger> boundedCount(CellCounter cells, StopSignal stop) {
    if (formula.multiplier().signum() == 0) {
      return Optional.of(BigInteger.ZERO);
    }
    int models = cells.countAll(plan.thresh(), Effort.UNLIMITED, stop).orElseThrow();
    return models < plan.thresh()
        ? Optional.of(formula.multiplier().multiply(BigInteger.valueOf(models)))
        : Optional.empty();
  }

  /** Otherwise the core is repeated t times, and the count is the median of the list C. */
  public BigInteger median(Core core) {
    if (!estimates.isMedianKnown()) {
      core.repeat(estimates);
    }
    return estimates.count().orElseThrow();
  }

  /** The list C so far. */
  public Estimates estimates() {
    return estimates;
  }
}
