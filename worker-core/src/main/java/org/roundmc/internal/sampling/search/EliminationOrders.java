package org.roundmc.internal.sampling.search;

import java.util.ArrayList;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.decomposition.TreeDecomposition;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.LogWeights;
import org.roundmc.internal.sampling.bound.Partitioning;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.sampling.relaxation.Nogoods;
import org.roundmc.internal.sampling.relaxation.Relaxation;
import org.roundmc.internal.sampling.relaxation.Relaxation.Relaxed;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** Finds orders of elimination for one formula, and keeps the work that they share. */
final class EliminationOrders {
  /**
   * Constraints in an order, for tables of any size.
   *
   * @param exact whether the constraints have just the projected models
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Ordered(List<Constraint> constraints, LogWeights weights, int[] order, boolean exact) {
    JoinGraph joinGraph(int iBound, Meter meter) {
      return new Partitioning(order.length, iBound, meter).joinGraph(constraints, weights, order);
    }
  }

  private final Relaxation relaxation;
  private final Meter meter;
  private final StopSignal stop;
  private final LogWeights weights;

  /** The variables that are counted or defined, and by variable its place among them. */
  private final int[] visible;

  private final int[] place;
  private int width = Integer.MAX_VALUE;
  private int[] narrowest = {};

  EliminationOrders(Formula formula, int[] defined, Nogoods nogoods, Meter meter, StopSignal stop) {
    this.meter = meter;
    this.stop = stop;
    relaxation = new Relaxation(formula, defined, Tuning.LONGEST_RESOLVENT, nogoods, meter);
    weights = new LogWeights(formula);
    visible = relaxation.visible();
    place = new int[formula.variables() + 1];
    for (int i = 0; i < visible.length; i++) {
      place[visible[i]] = i;
    }
  }

  /** How many variables a trial sets. */
  int variables() {
    return visible.length;
  }

  /** Those, and the constraints that are given. */
  int size() {
    return relaxation.size();
  }

  /** That of the narrowest decomposition so far. */
  int width() {
    return width;
  }

  /** Decomposes the relaxation, and keeps the order if it is narrower. */
  void decompose(long budget) {
    Formula.Builder graph = Formula.builder().variables(visible.length);
    for (Constraint constraint : relaxation.relaxed(budget).constraints()) {
      int[] scope = new int[constraint.size()];
      for (int i = 0; i < scope.length; i++) {
        scope[i] = place[constraint.variable(i)] + 1;
      }
      graph.clause(scope);
    }
    TreeDecomposition tree = TreeDecomposition.of(graph.build(), new int[0], budget, budget, stop);
    meter.addSteps(tree.steps());
    if (tree.width() < width) {
      width = tree.width();
      narrowest = tree.order();
      for (int p = 0; p < narrowest.length; p++) {
        narrowest[p] = visible[narrowest[p] - 1];
      }
    }
  }

  /** The budget is for hidden variables. */
  Relaxed relaxed(long budget) {
    return relaxation.relaxed(budget);
  }

  /** Needs an earlier {@link #decompose}. It changes nothing but the meter that it is given. */
  Ordered order(Heuristic heuristic, Relaxed relaxed, Meter charged) {
    int[] order = narrowest;
    if (heuristic.ordering() != Heuristic.Ordering.DECOMPOSITION) {
      List<Constraint> placed = new ArrayList<>();
      for (Constraint constraint : relaxed.constraints()) {
        placed.add(constraint.renamed(place));
        charged.addOperations(32 + 8L * constraint.size());
      }
      TieOrders ties = new TieOrders(placed, visible, charged);
      order =
          heuristic.ordering() == Heuristic.Ordering.TIGHTEST_LAST
              ? ties.tightestLast(heuristic.patience(), heuristic.bias())
              : ties.loosestFirst(heuristic.keep(), heuristic.roots(), heuristic.bias());
    }
    return new Ordered(relaxed.constraints(), weights, order, relaxed.exact());
  }
}
