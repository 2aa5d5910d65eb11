package org.roundmc.internal.solver;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * A search that learns nothing, and instead looks ahead before each decision (Li and Anbulagan,
 * IJCAI 1997). On small formulas without structure, learnt clauses are too long to help, and this
 * is many times faster. It can go on after running out of budget.
 */
final class Lookahead {
  // A node is where its clauses start and end, the trail's size, and the literal still to try.
  private static final int NODE = 4;
  private static final int TRIED = 0;

  private final Probes probes;
  private final IntList nodes = new IntList();

  /** What is left of the clauses at each node, one list after the other. */
  private int[] clauses;

  private int from;
  private int to;

  /** Takes clauses over the variables 1 to {@code variables}, each as its size and its literals. */
  Lookahead(int variables, int[] formula) {
    probes = new Probes(variables, formula, formula.length);
    clauses = formula;
    to = formula.length;
    pushNode(TRIED);
  }

  long steps() {
    return probes.operations / Meter.OPERATIONS_PER_STEP;
  }

  /** The steps of the whole search, if all branches were alike. */
  double forecast() {
    double done = 0;
    double share = 1;
    for (int node = NODE; node < nodes.size(); node += NODE) {
      share /= 2;
      done += nodes.get(node + 3) == TRIED ? share : 0;
    }
    return (double) steps() / (done + share);
  }

  /** After a model: whether it needs this literal. Variables that it leaves out are free. */
  boolean isTrue(int literal) {
    return probes.value[literal] == Assignment.TRUE;
  }

  /** Takes at least one node. */
  Verdict run(long budget, StopSignal stop) {
    long deadline = steps() + budget;
    do {
      stop.check();
      int before = probes.assigned;
      boolean consistent = reduce() && probes.propagate(before);
      if (consistent && from == to) {
        return Verdict.SATISFIABLE;
      }
      int literal = consistent ? choose(before) : Probes.REFUTED;
      if (literal == Probes.REFUTED && !backtrack()) {
        return Verdict.UNSATISFIABLE;
      }
      if (literal > 0) {
        pushNode(literal ^ 1);
        probes.assign(literal);
        // A conflict is found again when the clauses are reduced.
        probes.propagate(probes.assigned - 1);
      }
    } while (steps() < deadline);
    return Verdict.OUT_OF_BUDGET;
  }

  private int choose(int before) {
    int literal = probes.choose();
    return literal == Probes.NO_LITERAL && probes.assigned == before ? clauses[from + 1] : literal;
  }

  private void pushNode(int other) {
    nodes.add(from);
    nodes.add(to);
    nodes.add(probes.assigned);
    nodes.add(other);
  }

  private boolean backtrack() {
    while (!nodes.isEmpty() && nodes.last() == TRIED) {
      nodes.truncate(nodes.size() - NODE);
    }
    if (nodes.isEmpty()) {
      return false;
    }
    int node = nodes.size() - NODE;
    from = nodes.get(node);
    to = nodes.get(node + 1);
    probes.undoTo(nodes.get(node + 2));
    probes.assign(nodes.get(node + 3));
    nodes.set(node + 3, TRIED);
    return true;
  }

  /** Copies what is left of the clauses above those of the last decision; false if one is empty. */
  private boolean reduce() {
    int first = nodes.get(nodes.size() - NODE + 1);
    if (clauses.length < first + to - from) {
      clauses = Arrays.copyOf(clauses, 2 * (first + to - from));
    }
    probes.clear();
    probes.operations += 3L * (to - from);
    int[] words = clauses;
    byte[] value = probes.value;
    int kept = first;
    for (int at = from; at < to; ) {
      int last = at + words[at];
      int size = 0;
      int highest = 0;
      for (at++; at <= last; at++) {
        int literal = words[at];
        words[kept + 1 + size] = literal;
        size += ~value[literal] & 1;
        highest = Math.max(highest, value[literal]);
      }
      if (highest == 0 && size > 1) {
        words[kept] = size;
        probes.add(words, kept);
        kept += size + 1;
      } else if (highest == 0 && size == 1) {
        probes.assign(words[kept + 1]);
      } else if (highest == 0) {
        return false;
      }
    }
    from = first;
    to = kept;
    return true;
  }
}
