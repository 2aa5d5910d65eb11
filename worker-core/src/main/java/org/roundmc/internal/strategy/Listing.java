package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.plan.Plan;

/**
 * Counts by finding every model, in turns. That beats hashing where the repetitions would find more
 * models between them than there are, and each under rows that make it harder to find.
 */
final class Listing {
  private static final int MOST_MODELS = 100_000;

  /** Bounds the memory of the blocking clauses. */
  private static final int MOST_LITERALS = 20_000_000;

  private final Context context;
  private final BigInteger multiplier;
  private final CellCounter cells;
  private final int limit;
  private long steps;
  private boolean tooMany;

  Listing(Context context, BigInteger multiplier, CellCounter cells, int limit) {
    this.context = context;
    this.multiplier = multiplier;
    this.cells = cells;
    this.limit = limit;
  }

  /** The models at which to give up, if the alternative is this plan. */
  static int limitAgainst(Plan plan, int hashedVariables) {
    int fitting = Math.min(MOST_MODELS, MOST_LITERALS / Math.max(1, hashedVariables));
    return (int) Math.min(fitting, 2 * (plan.repetitions() - 1L) * plan.thresh());
  }

  /** Whether it is worth a turn, by a guess that may be half of the truth. */
  boolean suits(double seemingModels) {
    return !tooMany && 2 * seemingModels < limit;
  }

  /** Goes on until it has had so many steps in all; nothing if it needs more, or gives up. */
  Optional<BigInteger> advance(long total) {
    if (steps >= total) {
      return Optional.empty();
    }
    long before = cells.steps();
    OptionalInt models =
        context.phase(
            "enumeration",
            cells::steps,
            () -> cells.countAll(limit, total - steps, context.stop()),
            this::describe);
    steps += cells.steps() - before;
    tooMany = models.orElse(0) >= limit;
    return models.isEmpty() || tooMany
        ? Optional.empty()
        : Optional.of(multiplier.multiply(BigInteger.valueOf(models.getAsInt())));
  }

  private String describe(OptionalInt models) {
    if (models.isEmpty()) {
      return "out of budget";
    }
    return models.getAsInt() < limit ? "counted" : "too many models";
  }
}
