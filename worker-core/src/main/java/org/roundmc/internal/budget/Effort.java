package org.roundmc.internal.budget;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * The budgets in force: the table of {@link Budget}, scaled by {@code --effort}.
 *
 * @param forced rows that a test has set to an extreme, so that rare paths run on small formulas
 */
public record Effort(double factor, Map<Budget, Long> forced) implements Serializable {
  /** More than any count will take, and small enough that a few of them add up safely. */
  public static final long UNLIMITED = Long.MAX_VALUE / 4;

  public static final double MAX_FACTOR = 1e6;
  public static final Effort USUAL = of(1);

  /** Throws {@link IllegalArgumentException} with a message that is fit for a user. */
  public Effort {
    if (!(factor > 0 && factor <= MAX_FACTOR)) {
      throw new IllegalArgumentException(
          "effort must be above 0 and at most " + (long) MAX_FACTOR + ", not " + factor);
    }
    forced = Map.copyOf(forced);
  }

  public static Effort of(double factor) {
    return new Effort(factor, Map.of());
  }

  /** As much more as the limit allows. */
  public Effort times(double more) {
    return new Effort(Math.min(MAX_FACTOR, factor * more), forced);
  }

  public Effort with(Budget row, long value) {
    Map<Budget, Long> rows = new HashMap<>(forced);
    rows.put(row, value);
    return new Effort(factor, rows);
  }

  /** Exact counting then keeps every digit, however long the weights are. */
  public Effort unrounded() {
    return with(Budget.INTEGER_BITS, UNLIMITED);
  }

  public boolean isUnrounded() {
    return get(Budget.INTEGER_BITS) == UNLIMITED;
  }

  /** A row that does not grow with the formula. */
  public long get(Budget row) {
    return get(row, 0);
  }

  /** A row, for a formula of so many clauses. Unless forced, it is at least 1. */
  public long get(Budget row, long clauses) {
    long usual = row.fixed + row.perClause * clauses;
    long scaled = (long) Math.min(UNLIMITED / 16.0, factor * (double) usual);
    return forced.getOrDefault(row, row.scaled ? Math.max(1, scaled) : usual);
  }
}
