package org.roundmc.internal.decomposition;

import java.util.Arrays;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * A tree decomposition of a formula's primal graph, in which hidden variables are eliminated before
 * all others. A clause or XOR of more than 64 literals is one more vertex, joined to its variables;
 * so are shorter ones, down to 9, where their cliques would dwarf the formula. It is immutable.
 */
public final class TreeDecomposition {
  private final int[] order;
  private final int[] layout;
  private final int[] depths;
  private final int[] levels;
  private final int width;
  private final int visibleWidth;
  private final long steps;

  private TreeDecomposition(int variables, EliminationTree tree, int hidden, Meter meter) {
    IntList eliminated = new IntList(variables);
    for (int vertex : tree.order) {
      if (vertex < variables) {
        eliminated.add(vertex + 1);
      }
    }
    order = eliminated.toArray();
    layout =
        Arrays.stream(tree.subtreesTogether()).filter(v -> v < variables).map(v -> v + 1).toArray();
    Centroids centroids = new Centroids(tree, hidden, meter);
    depths = new int[variables + 1];
    levels = new int[variables + 1];
    System.arraycopy(centroids.depths(), 0, depths, 1, variables);
    System.arraycopy(centroids.levels(), 0, levels, 1, variables);
    width = tree.width();
    visibleWidth = tree.widthFrom(hidden);
    steps = meter.steps();
  }

  /**
   * The best decomposition that is found within a budget. It stops early where the width is tiny or
   * hopeless. Any budget gives a valid one, for a few passes over the formula beyond that budget.
   *
   * @param hidden variables to eliminate first
   * @param budget in steps
   */
  public static TreeDecomposition of(Formula formula, int[] hidden, long budget, StopSignal stop) {
    return of(formula, hidden, budget, 0, stop);
  }

  /** The same, where each seed makes other random choices. */
  public static TreeDecomposition of(
      Formula formula, int[] hidden, long budget, long seed, StopSignal stop) {
    Meter meter = new Meter(stop);
    Graph graph = Graph.primal(formula, meter);
    if (hidden.length == 0) {
      EliminationTree tree = new OrderSearch(graph, seed, meter, budget).best();
      return new TreeDecomposition(formula.variables(), tree, 0, meter);
    }
    boolean[] isHidden = new boolean[graph.size()];
    for (int variable : hidden) {
      isHidden[variable - 1] = true;
    }
    int[] first = select(isHidden, true);
    int[] last = select(isHidden, false);
    // What the hidden variables leave behind is the same in any order, so the two are found apart.
    IntList order = new IntList(graph.size());
    Graph inner = graph.induced(first, meter);
    for (int i : new OrderSearch(inner, seed, meter, budget / 4).quick()) {
      order.add(first[i]);
    }
    for (int i : new OrderSearch(graph.contracted(last, meter), seed, meter, budget).best().order) {
      if (i < last.length) {
        order.add(last[i]);
      }
    }
    EliminationTree tree = new EliminationTree(graph, order.toArray(), meter);
    return new TreeDecomposition(formula.variables(), tree, first.length, meter);
  }

  /** One less than the size of the largest bag: 1 for a path, and 0 with no edges. */
  public int width() {
    return width;
  }

  /** The width of the bags that are left once the hidden variables are gone. */
  public int visibleWidth() {
    return visibleWidth;
  }

  /** What it cost to find. */
  public long steps() {
    return steps;
  }

  /** All variables, in the order of elimination. */
  public int[] order() {
    return order.clone();
  }

  /** All variables, so that those of each subtree stand together. */
  public int[] layout() {
    return layout.clone();
  }

  /**
   * By variable, how far its nearest bag is from the centroid of its connected part. The centroid
   * is the bag that best halves the variables that are not hidden.
   */
  public int[] depths() {
    return depths.clone();
  }

  /**
   * By variable, its level when the tree is split at its centroid, each part at its own, and so on.
   * Level 0 is the centroid's bag, and a path of n variables has about log2 n levels.
   */
  public int[] levels() {
    return levels.clone();
  }

  private static int[] select(boolean[] flags, boolean value) {
    IntList selected = new IntList();
    for (int i = 0; i < flags.length; i++) {
      if (flags[i] == value) {
        selected.add(i);
      }
    }
    return selected.toArray();
  }
}
