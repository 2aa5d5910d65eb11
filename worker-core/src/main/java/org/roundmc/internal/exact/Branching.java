package org.roundmc.internal.exact;

import org.roundmc.Formula;
import org.roundmc.internal.solver.ComponentSearch;

/**
 * Picks the variable to branch on, by occurrences, conflicts and nearness to the root of a tree
 * decomposition. The narrower the decomposition, the more it counts (Korhonen and Järvisalo, CP
 * 2021).
 */
final class Branching {
  private final ComponentSearch search;
  private final ComponentSplitter splitter;
  private final boolean[] branchable;
  private final double[] bonus;
  private final int[] occurrences;

  Branching(
      Formula formula, ComponentSearch search, ComponentSplitter splitter, boolean[] branchable) {
    this.search = search;
    this.splitter = splitter;
    this.branchable = branchable;
    occurrences = new int[branchable.length];
    bonus = new double[branchable.length];
    TreeDecomposition tree = TreeDecomposition.of(formula);
    if (tree != null) {
      double n = formula.variables();
      double weight = Math.min(1e7, 100 * StrictMath.exp(n / tree.width()) / n);
      int[] depth = tree.depths();
      int deepest = 1;
      for (int d : depth) {
        deepest = Math.max(deepest, d);
      }
      for (int v = 1; v < bonus.length; v++) {
        bonus[v] = weight * (deepest - depth[v]) / deepest;
      }
    }
  }

  /** A variable of the component. */
  int choose(Component component) {
    splitter.countOccurrences(component, occurrences);
    int best = 0;
    double bestScore = -1;
    for (int variable : component.variables()) {
      if (branchable[variable]) {
        double score = bonus[variable] + occurrences[variable] + search.activity(variable);
        if (score > bestScore) {
          best = variable;
          bestScore = score;
        }
      }
    }
    return best;
  }
}
