package org.roundmc.internal.sampling.search;

import java.util.List;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/**
 * Orders for formulas that are far wider than a table. There the fill that a tree decomposition
 * avoids is mostly too weak to matter; what counts is that a variable's own clauses fit one table,
 * and that trials fail early.
 */
final class TieOrders {
  /** A longer constraint ties nothing worth a thought. */
  private static final int LONGEST = 24;

  private final List<Constraint> constraints;
  private final int[] variables;
  private final IntList[] occurrences;
  private final Meter meter;

  /** The constraints call {@code variables[i]} i. */
  TieOrders(List<Constraint> constraints, int[] variables, Meter meter) {
    this.constraints = constraints;
    this.variables = variables;
    this.meter = meter;
    occurrences = new IntList[variables.length];
    for (int v = 0; v < variables.length; v++) {
      occurrences[v] = new IntList();
    }
    for (int c = 0; c < constraints.size(); c++) {
      Constraint constraint = constraints.get(c);
      for (int i = 0; i < constraint.size() && constraint.size() <= LONGEST; i++) {
        occurrences[constraint.variable(i)].add(c);
      }
    }
  }

  /**
   * Eliminates the variable that is most loosely tied to the rest, again and again.
   *
   * @param keep how much of a constraint's ties is left once it is part of a message
   * @param roots how many square roots are taken of each tie, so that many weak ones count more
   * @param bias by variable, a factor on its score
   */
  int[] loosestFirst(float keep, int roots, float[] bias) {
    int n = variables.length;
    float[][] ties = new float[n][n];
    double[] score = new double[n];
    for (Constraint constraint : constraints) {
      tie(constraint, 2 * strength(constraint), ties, score, roots);
    }
    boolean[] gone = new boolean[n];
    boolean[] absorbed = new boolean[constraints.size()];
    int[] order = new int[n];
    for (int p = 0; p < n; p++) {
      int v = best(score, bias, gone, -1);
      gone[v] = true;
      order[p] = variables[v];
      for (int u = 0; u < n; u++) {
        if (!gone[u] && ties[v][u] > 0) {
          score[u] -= root(ties[v][u], roots);
        }
        ties[u][v] = -1;
      }
      for (int c : occurrences[v].toArray()) {
        if (!absorbed[c]) {
          absorbed[c] = true;
          tie(
              constraints.get(c),
              2 * (keep - 1) * strength(constraints.get(c)),
              ties,
              score,
              roots);
        }
      }
      meter.addOperations(6L * n);
    }
    return order;
  }

  /**
   * Builds the order from the trials' end: next comes the variable that brings constraints nearest
   * to being decided.
   *
   * @param patience what a constraint is worth for each variable that it still waits for
   */
  int[] tightestLast(double patience, float[] bias) {
    int n = variables.length;
    double[] score = new double[n];
    double[] worth = new double[constraints.size()];
    for (int c = 0; c < worth.length; c++) {
      Constraint constraint = constraints.get(c);
      worth[c] = constraint.size() > LONGEST ? 0 : strength(constraint) * constraint.size();
      for (int i = 0; i < constraint.size(); i++) {
        worth[c] *= patience;
      }
      raise(constraint, worth[c], score);
    }
    boolean[] gone = new boolean[n];
    int[] order = new int[n];
    for (int p = n - 1; p >= 0; p--) {
      int v = best(score, bias, gone, 1);
      gone[v] = true;
      order[p] = variables[v];
      for (int c : occurrences[v].toArray()) {
        raise(constraints.get(c), worth[c] / patience - worth[c], score);
        worth[c] /= patience;
      }
      meter.addOperations(2L * n);
    }
    return order;
  }

  /**
   * How hard it ties each two variables. A clause matters only while its other literals are false.
   */
  private static float strength(Constraint constraint) {
    int others = Math.max(1, constraint.size() - 1);
    return (constraint.xor() ? 0.5f : Math.scalb(1f, -Math.min(others, 40))) / others;
  }

  private void raise(Constraint constraint, double amount, double[] score) {
    for (int i = 0; i < constraint.size(); i++) {
      score[constraint.variable(i)] += amount;
    }
    meter.addOperations(8 + constraint.size());
  }

  private static int best(double[] score, float[] bias, boolean[] gone, int sign) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int v = 0; v < score.length; v++) {
      if (!gone[v] && sign * score[v] * bias[v] > most) {
        best = v;
        most = sign * score[v] * bias[v];
      }
    }
    return best;
  }

  private void tie(Constraint constraint, float amount, float[][] ties, double[] score, int roots) {
    for (int i = 0; i < constraint.size() && constraint.size() <= LONGEST; i++) {
      for (int j = 0; j < i; j++) {
        add(constraint.variable(i), constraint.variable(j), amount, ties, score, roots);
      }
      meter.addOperations(8L * i);
    }
  }

  /** A negative tie marks an eliminated variable. */
  private static void add(int a, int b, float amount, float[][] ties, double[] score, int roots) {
    if (ties[a][b] >= 0 && ties[b][a] >= 0) {
      float tie = Math.max(0, ties[a][b] + amount);
      double growth = root(tie, roots) - root(ties[a][b], roots);
      ties[a][b] = tie;
      ties[b][a] = tie;
      score[a] += growth;
      score[b] += growth;
    }
  }

  private static double root(double tie, int roots) {
    return roots == 0 ? tie : root(Math.sqrt(tie), roots - 1);
  }
}
