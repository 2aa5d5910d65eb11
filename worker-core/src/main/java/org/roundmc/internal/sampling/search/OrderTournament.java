package org.roundmc.internal.sampling.search;

import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.search.EliminationOrders.Ordered;
import org.roundmc.internal.sampling.trials.CostModel;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;

/** Tries order after order with small tables, and gives the leader large ones. */
final class OrderTournament {
  private final EliminationOrders orders;
  private final Incumbent incumbent;
  private final Meter meter;
  private final SplitMix random = new SplitMix(0);
  private final int smallest;
  private final int largest;
  private Heuristic leader = Heuristic.NARROWEST;
  private @Nullable CostModel leaderCosts;
  private int tried;
  private int stages;

  /** The size of tables at which heuristics are compared. */
  private int small;

  private @Nullable Heuristic enlarged;
  private int enlargedTo;

  /** Tables have at most {@code largest} variables. */
  OrderTournament(EliminationOrders orders, Incumbent incumbent, int largest, Meter meter) {
    this.orders = orders;
    this.incumbent = incumbent;
    this.largest = largest;
    this.meter = meter;
    int sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(orders.size());
    smallest =
        Math.max(
            Tuning.LEAST_I_BOUND,
            Math.min(Tuning.FIRST_I_BOUND, Tuning.FIRST_ENTRY_BITS - sizeBits));
  }

  /** Runs a stage of about so many steps. */
  void stage(long budget) {
    long end = meter.steps() + budget;
    compare(budget, meter.steps() + budget * Tuning.COMPARING_PERCENT / 100, end);
    if (isWorth(budget / Tuning.ENLARGING_PART)) {
      enlarge(
          budget, Math.max(end, meter.steps() + budget * (100 - Tuning.COMPARING_PERCENT) / 100));
    }
    stages++;
  }

  private boolean isWorth(long steps) {
    return Tuning.SAVING * incumbent.forecast().steps() > (double) steps;
  }

  private void compare(long budget, long lastStart, long end) {
    int width = orders.width();
    if (stages == 0 || width < Tuning.PROMISING_WIDTHS * largest) {
      orders.decompose(budget / Tuning.DECOMPOSITION_PART);
    }
    int size = Math.min(largest, smallest + stages / Tuning.STAGES_PER_DOUBLING);
    if (size > small) {
      small = size;
      leaderCosts = null;
      consider(leader, budget, end);
    }
    if (stages > 0 && orders.width() < width) {
      consider(Heuristic.NARROWEST, budget, end);
    }
    // The decomposition's order alone would be a poor witness.
    while ((meter.steps() < lastStart || tried <= Math.min(stages, 1))
        && orders.variables() <= Tuning.MOST_VARIABLES
        && isWorth(budget / Tuning.ORDER_PART)) {
      consider(Heuristic.after(tried++, orders.variables(), random), budget, end);
    }
  }

  private void consider(Heuristic heuristic, long budget, long end) {
    Ordered ordered = orders.order(heuristic, budget / Tuning.RESOLUTION_PART);
    JoinGraph graph = ordered.joinGraph(small, meter);
    for (int size = small - 1; size > 0 && !incumbent.fitsMemory(graph); size--) {
      graph = ordered.joinGraph(size, meter);
    }
    CostModel costs = incumbent.add(graph, ordered.exact(), end, budget / Tuning.FILTER_PART);
    if (leaderCosts == null || incumbent.isCheaper(costs, leaderCosts)) {
      leader = heuristic;
      leaderCosts = costs;
    }
  }

  private void enlarge(long budget, long end) {
    long allowed = end - meter.steps();
    if (orders.width() < largest && enlargedTo < largest) {
      Ordered ordered = orders.order(Heuristic.NARROWEST, budget / Tuning.RESOLUTION_PART);
      JoinGraph whole = ordered.joinGraph(orders.width() + 1, meter);
      if (whole.isWhole() && fits(whole, allowed)) {
        incumbent.add(whole, ordered.exact(), end, budget / Tuning.FILTER_PART);
        enlargedTo = ordered.exact() ? largest : enlargedTo;
        return;
      }
    }
    Ordered ordered = orders.order(leader, budget / Tuning.RESOLUTION_PART);
    int iBound = small;
    JoinGraph graph = null;
    for (int size = Math.max(small + 1, enlargedTo - 1); size <= largest; size++) {
      JoinGraph larger = ordered.joinGraph(size, meter);
      if (!fits(larger, allowed)) {
        break;
      }
      iBound = size;
      graph = larger;
      if (larger.isWhole()) {
        break;
      }
    }
    if (graph != null && (iBound > enlargedTo || hasNewLeader())) {
      incumbent.add(graph, ordered.exact(), end + allowed / 2, budget / Tuning.FILTER_PART);
      enlarged = leader;
      enlargedTo = iBound;
    }
  }

  private boolean fits(JoinGraph graph, long allowed) {
    return incumbent.fitsMemory(graph) && Incumbent.plannedSteps(graph) <= allowed;
  }

  @SuppressWarnings("ReferenceEquality") // The JVM takes some 25 ms to generate a record's equals.
  private boolean hasNewLeader() {
    return leader != enlarged;
  }
}
