package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Optional;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Plan;

/**
 * Counts exactly where that is cheaper than t repetitions. Neither cost is known beforehand, so
 * repetition 0 runs as a pilot, in turns with the exact counter, which gets a share of what all t
 * would cost at that rate. All is measured in steps, so the winner is the same on every machine.
 *
 * <p>The guarantee is untouched: the answer is either exact or the median that RoundMC would give
 * anyway.
 */
final class Auto {
  private static final double EXACT_SHARE = 0.15;
  private static final int MAX_ENUMERATED = 100_000;

  private final Context context;
  private final HashStage hashing;
  private final ExactStage exact;

  Auto(Context context, HashStage hashing, ExactStage exact) {
    this.context = context;
    this.hashing = hashing;
    this.exact = exact;
  }

  Outcome run() {
    return hashing.boundedCount().or(this::race).map(Outcome::exact).orElseGet(hashing::finish);
  }

  /** The exact count, or nothing if hashing is the better bet. */
  private Optional<BigInteger> race() {
    long least = context.budget(Budget.EXACT_LEAST);
    long most = context.budget(Budget.EXACT_MOST);
    for (long turn = context.budget(Budget.FIRST_TURN); ; turn *= 4) {
      Optional<Repetition> pilot = hashing.pilot(turn);
      if (pilot.filter(this::hasFewModels).isPresent()) {
        return hashing.enumerate(2 * modelsOfOthers(), least + hashing.costOfOthers());
      }
      boolean slowPilot = pilot.isEmpty() && turn >= context.budget(Budget.LAST_TURN);
      double share = slowPilot ? (double) most : EXACT_SHARE * (double) hashing.costOfOthers();
      Optional<BigInteger> count =
          exact.advance(
              least + (long) ((exact.isMostlyHidden() ? 0.1 : 1) * Math.min((double) most, share)));
      if (count.isPresent() || pilot.isPresent() || slowPilot) {
        return count;
      }
    }
  }

  /** Whether the other repetitions would find more models between them than there seem to be. */
  private boolean hasFewModels(Repetition found) {
    return found.hashes() < 32 && (long) found.cell() << found.hashes() <= modelsOfOthers();
  }

  private int modelsOfOthers() {
    Plan plan = hashing.plan();
    return (int) Math.min(MAX_ENUMERATED / 2, (plan.repetitions() - 1L) * plan.thresh());
  }
}
