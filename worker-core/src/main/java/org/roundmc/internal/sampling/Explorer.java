package org.roundmc.internal.sampling;

import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sampling.Layouts.Ordered;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;

/**
 * Climbs from recipe to recipe with small tables, and gives the leader large ones. Twice the table
 * takes about half a bit off the cost of trials; another order may take ten.
 */
final class Explorer {
  /** A stage saves about a third of the trials. */
  static final double SAVING = 0.35;

  /** A pilot gets at least one part in so many of a stage. */
  private static final int PILOT_SHARE = 48;

  private final Layouts layouts;
  private final Candidates candidates;
  private final Meter meter;
  private final SplitMix random = new SplitMix(0);
  private final Recipe narrowest;
  private final int smallest;
  private final int largest;
  private Recipe leader;
  private @Nullable CostModel leaderCosts;
  private int tried;
  private int stages;

  /** The size of tables at which recipes are compared. */
  private int small;

  private @Nullable Recipe enlarged;
  private int enlargedTo;

  /** Tables have at most {@code largest} variables. */
  Explorer(Layouts layouts, Candidates candidates, int largest, Meter meter) {
    this.layouts = layouts;
    this.candidates = candidates;
    this.largest = largest;
    this.meter = meter;
    narrowest = Recipe.starter(0, layouts.variables(), random);
    leader = narrowest;
    int sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(layouts.size());
    smallest = Math.max(4, Math.min(8, 19 - sizeBits));
  }

  /** Runs a stage of about so many steps. */
  void stage(long budget) {
    long end = meter.steps() + budget;
    compare(budget, meter.steps() + budget * 2 / 5, end);
    if (isWorth(budget / 2)) {
      enlarge(budget, Math.max(end, meter.steps() + budget * 3 / 5));
    }
    stages++;
  }

  private boolean isWorth(long steps) {
    return SAVING * candidates.forecast().steps() > (double) steps;
  }

  private void compare(long budget, long lastStart, long end) {
    int width = layouts.width();
    if (stages == 0 || width < 3 * largest) {
      layouts.decompose(narrowest, budget / 16);
    }
    int size = Math.min(largest, smallest + stages / 2);
    if (size > small) {
      small = size;
      leaderCosts = null;
      consider(leader, budget, end);
    }
    if (stages > 0 && layouts.width() < width) {
      consider(narrowest, budget, end);
    }
    // The decomposition's order alone would be a poor witness.
    while ((meter.steps() < lastStart || tried <= Math.min(stages, 1))
        && layouts.variables() <= Orders.MOST_VARIABLES
        && isWorth(budget / 8)) {
      tried++;
      Recipe recipe =
          tried < Recipe.STARTERS
              ? Recipe.starter(tried, layouts.variables(), random)
              : leader.varied(random);
      consider(recipe, budget, end);
    }
  }

  private void consider(Recipe recipe, long budget, long end) {
    Ordered ordered = layouts.order(recipe, budget / 8);
    Layout layout = ordered.layOut(small, meter);
    for (int size = small - 1; size > 0 && !candidates.fitsMemory(layout); size--) {
      layout = ordered.layOut(size, meter);
    }
    CostModel costs = candidates.add(layout, ordered.exact(), end, budget / PILOT_SHARE);
    if (leaderCosts == null || candidates.isCheaper(costs, leaderCosts)) {
      leader = recipe;
      leaderCosts = costs;
    }
  }

  private void enlarge(long budget, long end) {
    long allowed = end - meter.steps();
    if (layouts.width() < largest && enlargedTo < largest) {
      Ordered ordered = layouts.order(narrowest, budget / 8);
      Layout whole = ordered.layOut(layouts.width() + 1, meter);
      if (whole.isWhole() && fits(whole, allowed)) {
        candidates.add(whole, ordered.exact(), end, budget / PILOT_SHARE);
        enlargedTo = ordered.exact() ? largest : enlargedTo;
        return;
      }
    }
    Ordered ordered = layouts.order(leader, budget / 8);
    int limit = small;
    Layout layout = null;
    for (int size = Math.max(small + 1, enlargedTo - 1); size <= largest; size++) {
      Layout larger = ordered.layOut(size, meter);
      if (!fits(larger, allowed)) {
        break;
      }
      limit = size;
      layout = larger;
      if (larger.isWhole()) {
        break;
      }
    }
    if (layout != null && (limit > enlargedTo || hasNewLeader())) {
      candidates.add(layout, ordered.exact(), end + allowed / 2, budget / PILOT_SHARE);
      enlarged = leader;
      enlargedTo = limit;
    }
  }

  private boolean fits(Layout layout, long allowed) {
    return candidates.fitsMemory(layout) && Candidates.plannedSteps(layout) <= allowed;
  }

  @SuppressWarnings("ReferenceEquality") // The JVM takes some 25 ms to generate a record's equals.
  private boolean hasNewLeader() {
    return leader != enlarged;
  }
}
