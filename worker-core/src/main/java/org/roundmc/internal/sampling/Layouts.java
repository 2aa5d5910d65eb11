package org.roundmc.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roundmc.Formula;
import org.roundmc.internal.decomposition.TreeDecomposition;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** Turns recipes into layouts for one formula, and keeps the work that they share. */
final class Layouts {
  /**
   * Constraints in an order, for tables of any size.
   *
   * @param exact whether the constraints have just the projected models
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Ordered(List<Constraint> constraints, LogWeights weights, int[] order, boolean exact) {
    Layout layOut(int limit, Meter meter) {
      return new Packing(order.length, limit, meter).layOut(constraints, weights, order);
    }
  }

  private final Lessons lessons;
  private final Meter meter;
  private final StopSignal stop;
  private final List<Constraint> constraints;
  private final LogWeights weights;
  private final boolean[] hidden;

  /** The variables that are counted or defined, and by variable its place among them. */
  private final int[] visible;

  private final int[] place;
  private final Map<Integer, Relaxation.Result> relaxations = new HashMap<>();
  private int width = Integer.MAX_VALUE;
  private int[] narrowest = {};

  Layouts(Formula formula, int[] defined, Lessons lessons, Meter meter, StopSignal stop) {
    this.lessons = lessons;
    this.meter = meter;
    this.stop = stop;
    constraints = Constraint.of(formula, meter);
    weights = new LogWeights(formula);
    hidden = new boolean[formula.variables() + 1];
    Arrays.fill(hidden, 1, hidden.length, true);
    for (int[] known : List.of(formula.projection(), defined)) {
      for (int v : known) {
        hidden[v] = false;
      }
    }
    IntList seen = new IntList();
    place = new int[hidden.length];
    for (int v = 1; v < hidden.length; v++) {
      if (!hidden[v]) {
        place[v] = seen.size();
        seen.add(v);
      }
    }
    visible = seen.toArray();
  }

  /** How many variables a trial sets. */
  int variables() {
    return visible.length;
  }

  /** Those, and the constraints that are given. */
  int size() {
    return visible.length + constraints.size();
  }

  /** That of the narrowest decomposition so far. */
  int width() {
    return width;
  }

  /** Decomposes what the recipe leaves of the formula, and keeps the order if it is narrower. */
  void decompose(Recipe recipe, long budget) {
    Formula.Builder graph = Formula.builder().variables(visible.length);
    for (Constraint constraint : relaxed(recipe, budget).constraints()) {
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

  /** Needs an earlier {@link #decompose}. The budget is for hidden variables. */
  Ordered order(Recipe recipe, long budget) {
    Relaxation.Result relaxed = relaxed(recipe, budget);
    int[] order = narrowest;
    if (recipe.kind() != Recipe.Kind.DECOMPOSITION) {
      List<Constraint> placed = new ArrayList<>();
      for (Constraint constraint : relaxed.constraints()) {
        placed.add(constraint.renamed(place));
        meter.addOperations(32 + 8L * constraint.size());
      }
      Orders orders = new Orders(placed, visible, meter);
      order =
          recipe.kind() == Recipe.Kind.TIGHTEST_LAST
              ? orders.tightestLast(recipe.patience(), recipe.bias())
              : orders.loosestFirst(recipe.fill(), recipe.keep(), recipe.roots(), recipe.bias());
    }
    return new Ordered(relaxed.constraints(), weights, order, relaxed.exact());
  }

  private Relaxation.Result relaxed(Recipe recipe, long budget) {
    if (visible.length == hidden.length - 1) {
      return new Relaxation.Result(constraints, true);
    }
    int longest = recipe.longestResolvent();
    Relaxation.Result result = relaxations.get(longest);
    if (result == null) {
      long deadline = meter.steps() + budget;
      result = new Relaxation(hidden, longest, 2 * longest, meter).run(constraints, deadline);
      // One that was cut short may do better on a later stage's budget.
      if (meter.steps() < deadline) {
        relaxations.put(longest, result);
      }
    }
    if (result.exact()) {
      return result;
    }
    List<Constraint> all = new ArrayList<>(result.constraints());
    all.addAll(lessons.clauses());
    return new Relaxation.Result(all, false);
  }
}
