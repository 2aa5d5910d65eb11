package org.roundmc.internal.sampling.search;

import org.jspecify.annotations.Nullable;
import org.roundmc.internal.queue.threads.Crew;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.relaxation.Relaxation.Relaxed;
import org.roundmc.internal.sampling.search.EliminationOrders.Ordered;
import org.roundmc.internal.sampling.trials.CostModel;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** Tries order after order with small tables, and gives the leader large ones. */
final class OrderTournament {
  private final EliminationOrders orders;
  private final Incumbent incumbent;
  private final Meter meter;
  private final Entrants entrants;
  private final int smallest;
  private final int largest;
  private Heuristic leader = Heuristic.NARROWEST;
  private @Nullable CostModel leaderCosts;
  private int stages;

  /** The size of tables at which heuristics are compared. */
  private int small;

  private @Nullable Heuristic enlarged;
  private int enlargedTo;

  /** Tables have at most {@code largest} variables. */
  OrderTournament(
      EliminationOrders orders, Incumbent incumbent, int largest, Meter meter, StopSignal stop) {
    this.orders = orders;
    this.incumbent = incumbent;
    this.largest = largest;
    this.meter = meter;
    entrants = new Entrants(orders, incumbent, stop);
    int sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(orders.size());
    smallest =
        Math.max(
            Tuning.LEAST_I_BOUND,
            Math.min(Tuning.FIRST_I_BOUND, Tuning.FIRST_ENTRY_BITS - sizeBits));
  }

  /** Runs a stage of about so many steps. */
  void stage(long budget, Crew crew) {
    long end = meter.steps() + budget;
    compare(budget, meter.steps() + budget * Tuning.COMPARING_PERCENT / 100, end, crew);
    if (isWorth(budget / Tuning.ENLARGING_PART)) {
      enlarge(
          budget,
          Math.max(end, meter.steps() + budget * (100 - Tuning.COMPARING_PERCENT) / 100),
          crew);
    }
    stages++;
  }

  private boolean isWorth(long steps) {
    return Tuning.SAVING * incumbent.forecast().steps() > (double) steps;
  }

  private void compare(long budget, long lastStart, long end, Crew crew) {
    int width = orders.width();
    if (stages == 0 || width < Tuning.PROMISING_WIDTHS * largest) {
      orders.decompose(budget / Tuning.DECOMPOSITION_PART);
    }
    int size = smallIn(stages);
    if (size > small) {
      small = size;
      leaderCosts = null;
      consider(leader, budget, end);
    }
    if (stages > 0 && orders.width() < width) {
      consider(Heuristic.NARROWEST, budget, end);
    }
    // The decomposition's order alone would be a poor witness.
    while ((meter.steps() < lastStart || entrants.taken() <= Math.min(stages, 1))
        && hasEntrants()
        && isWorth(budget / Tuning.ORDER_PART)) {
      Entrants.Terms terms = terms(budget);
      Heuristic next = entrants.next();
      judge(next, entrants.takeNext(terms, end - meter.steps(), lastStart - meter.steps(), crew));
    }
  }

  private int smallIn(int stage) {
    return Math.min(largest, smallest + stage / Tuning.STAGES_PER_DOUBLING);
  }

  private boolean hasEntrants() {
    return orders.variables() <= Tuning.MOST_VARIABLES;
  }

  private Relaxed relaxed(long budget) {
    return orders.relaxed(budget / Tuning.RESOLUTION_PART);
  }

  private Entrants.Terms terms(long budget) {
    return new Entrants.Terms(relaxed(budget), small, budget);
  }

  private void consider(Heuristic heuristic, long budget, long end) {
    Entrants.Terms terms = terms(budget);
    judge(heuristic, entrants.attempt(heuristic, terms, end - meter.steps()));
  }

  private void judge(Heuristic heuristic, Entrants.Tried tried) {
    meter.addSteps(tried.steps());
    CostModel costs = incumbent.add(tried.prospect());
    if (leaderCosts == null || incumbent.isCheaper(costs, leaderCosts)) {
      leader = heuristic;
      leaderCosts = costs;
    }
  }

  private void enlarge(long budget, long end, Crew crew) {
    long allowed = end - meter.steps();
    if (orders.width() < largest && enlargedTo < largest) {
      Ordered ordered = orders.order(Heuristic.NARROWEST, relaxed(budget), meter);
      JoinGraph whole = ordered.joinGraph(orders.width() + 1, meter);
      if (whole.isWhole() && fits(whole, allowed)) {
        incumbent.add(
            incumbent.prospect(whole, ordered.exact(), end, budget / Tuning.FILTER_PART, meter));
        enlargedTo = ordered.exact() ? largest : enlargedTo;
        return;
      }
    }
    Relaxed relaxed = relaxed(budget);
    Ordered ordered = orders.order(leader, relaxed, meter);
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
      JoinGraph large = graph;
      long survey = budget / Tuning.FILTER_PART;
      // The next stage most likely has twice the budget.
      incumbent.add(
          entrants.beside(
              () -> incumbent.prospect(large, ordered.exact(), end + allowed / 2, survey, meter),
              new Entrants.Terms(relaxed, smallIn(stages + 1), 2 * budget),
              hasEntrants() ? 2 * budget * Tuning.COMPARING_PERCENT / 100 : 0,
              crew));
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
