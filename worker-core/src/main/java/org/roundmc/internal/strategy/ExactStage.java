package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.exact.ComponentCounter;
import org.roundmc.internal.preprocess.Reduced;

/** The exact counter as a count runs it: in turns, each going on where the last one ended. */
final class ExactStage {
  private final Context context;
  private final Reduced reduced;
  private @Nullable ComponentCounter counter;

  ExactStage(Reduced reduced, Context context) {
    this.context = context;
    this.reduced = reduced;
  }

  /** Counts on until it has had so many steps in all; nothing if it needs more. */
  Optional<BigInteger> advance(long total) {
    return context.phase(
        "exact counting",
        this::steps,
        () -> count(total),
        count -> count.isPresent() ? "counted" : hasGivenUp() ? "gave up" : "out of budget");
  }

  boolean hasGivenUp() {
    return counter != null && counter.hasGivenUp();
  }

  /** Variables that may not be branched on hold a formula together, so that it seldom splits. */
  double promise() {
    int branchable = reduced.formula().projection().length + reduced.defined().length;
    return 2 * branchable > reduced.formula().variables() ? 1 : 0.1;
  }

  private Optional<BigInteger> count(long total) {
    if (counter == null) {
      Effort effort = context.settings().effort();
      counter = new ComponentCounter(reduced.formula(), reduced.defined(), effort);
    }
    return counter
        .count(total - counter.steps(), context.stop())
        .map(reduced.formula().multiplier()::multiply);
  }

  private long steps() {
    return counter == null ? 0 : counter.steps();
  }
}
