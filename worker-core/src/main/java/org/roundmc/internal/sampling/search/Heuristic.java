package org.roundmc.internal.sampling.search;

import org.roundmc.internal.sampling.relaxation.Relaxation;
import org.roundmc.internal.util.SplitMix;

/**
 * The choices that lead to a join graph, but for the size of its tables. No one of them is best on
 * most formulas, and they change the cost of trials by factors of thousands, so they are searched.
 *
 * @param fill for {@link TieOrders#loosestFirst}, as are {@code keep} and {@code roots}
 * @param patience for {@link TieOrders#tightestLast}
 * @param longestResolvent for {@link Relaxation#relaxed}
 * @param bias by variable, a factor near 1 on its score
 */
@SuppressWarnings("ArrayRecordComponent") // Equal only if they share their array, which will do.
record Heuristic(
    Ordering ordering,
    float fill,
    float keep,
    int roots,
    double patience,
    int longestResolvent,
    float[] bias) {

  /** Where the order comes from. */
  enum Ordering {
    DECOMPOSITION,
    LOOSEST_FIRST,
    TIGHTEST_LAST
  }

  /** How many heuristics are tried before any is varied. */
  static final int STARTERS = 7;

  private static final float[] FILLS = {0, 0, 0.005f, 0.015f, 0.05f, 0.15f};

  /** A spread of those that did well in trials, the decomposition's first. */
  static Heuristic starter(int index, int variables, SplitMix random) {
    float[] bias = noise(variables, 0.05f, random);
    return switch (index) {
      case 0 -> new Heuristic(Ordering.DECOMPOSITION, 0, 1, 1, 0.5, 5, bias);
      case 1 -> new Heuristic(Ordering.LOOSEST_FIRST, 0.015f, 0.5f, 1, 0.5, 5, bias);
      case 2 -> new Heuristic(Ordering.TIGHTEST_LAST, 0, 1, 1, 0.6, 5, bias);
      case 3 -> new Heuristic(Ordering.LOOSEST_FIRST, 0, 0.2f, 1, 0.5, 4, bias);
      case 4 -> new Heuristic(Ordering.LOOSEST_FIRST, 0, 1, 2, 0.5, 5, bias);
      case 5 -> new Heuristic(Ordering.LOOSEST_FIRST, 0.1f, 1, 1, 0.5, 7, bias);
      default -> new Heuristic(Ordering.TIGHTEST_LAST, 0, 1, 1, 0.2, 6, bias);
    };
  }

  /** Mostly a neighbour, and sometimes a stranger. */
  Heuristic varied(SplitMix random) {
    int choice = ordering == Ordering.DECOMPOSITION ? 0 : random.nextInt(8);
    if (choice < 3) {
      boolean stranger = choice == 0;
      Ordering other = random.nextInt(3) == 0 ? Ordering.TIGHTEST_LAST : Ordering.LOOSEST_FIRST;
      return new Heuristic(
          stranger ? other : ordering,
          stranger || random.nextInt(2) == 0 ? FILLS[random.nextInt(FILLS.length)] : fill,
          stranger || random.nextInt(2) == 0 ? (float) random.nextDouble() : keep,
          stranger || random.nextInt(2) == 0 ? random.nextInt(3) : roots,
          0.1 + 0.8 * random.nextDouble(),
          Math.max(2, longestResolvent + random.nextInt(5) - 2),
          stranger ? noise(bias.length, 0.1f, random) : bias);
    }
    float[] moved = bias.clone();
    float reach = choice < 6 ? 0.6f : 0.2f;
    for (int v = 0; v < moved.length; v++) {
      if (choice >= 6 || random.nextInt(10) == 0) {
        moved[v] *= 1 + reach * (float) (random.nextDouble() - 0.5);
      }
    }
    return new Heuristic(ordering, fill, keep, roots, patience, longestResolvent, moved);
  }

  private static float[] noise(int variables, float reach, SplitMix random) {
    float[] bias = new float[variables];
    for (int v = 0; v < variables; v++) {
      bias[v] = 1 + reach * (float) random.nextDouble();
    }
    return bias;
  }
}
