package org.roundmc.internal.sampling.search;

import org.roundmc.internal.util.SplitMix;

/**
 * A way to an order of elimination. No one of them is best on most formulas, and they change the
 * cost of trials by factors of thousands, so many are tried.
 *
 * @param keep for {@link TieOrders#loosestFirst}, as is {@code roots}
 * @param patience for {@link TieOrders#tightestLast}
 * @param bias by variable, a factor near 1 on its score
 */
@SuppressWarnings("ArrayRecordComponent") // Equal only if they share their array, which will do.
record Heuristic(Ordering ordering, float keep, int roots, double patience, float[] bias) {
  /** Where the order comes from. */
  enum Ordering {
    DECOMPOSITION,
    LOOSEST_FIRST,
    TIGHTEST_LAST
  }

  static final Heuristic NARROWEST = new Heuristic(Ordering.DECOMPOSITION, 0, 0, 0, new float[0]);

  static Heuristic loosestFirst(float keep, int roots) {
    return new Heuristic(Ordering.LOOSEST_FIRST, keep, roots, 0, new float[0]);
  }

  static Heuristic tightestLast(double patience) {
    return new Heuristic(Ordering.TIGHTEST_LAST, 0, 0, patience, new float[0]);
  }

  /** The one to try after the narrowest and so many others: a starter, and later a random one. */
  static Heuristic after(int tried, int variables, SplitMix random) {
    if (tried < Tuning.STARTERS.size()) {
      return Tuning.STARTERS.get(tried).shaken(Tuning.NOISE / 2, variables, random);
    }
    Heuristic drawn =
        random.nextInt(Tuning.TIGHTEST_LAST_TURN) == 0
            ? tightestLast(0.1 + 0.8 * random.nextDouble())
            : loosestFirst((float) random.nextDouble(), random.nextInt(3));
    return drawn.shaken(Tuning.NOISE, variables, random);
  }

  private Heuristic shaken(float noise, int variables, SplitMix random) {
    float[] shaken = new float[variables];
    for (int v = 0; v < variables; v++) {
      shaken[v] = 1 + noise * (float) random.nextDouble();
    }
    return new Heuristic(ordering, keep, roots, patience, shaken);
  }
}
