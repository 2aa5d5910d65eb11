package org.roundmc.internal.preprocess;

import org.roundmc.internal.util.IntList;

/**
 * Replaces equivalent literals by one of them. They are the strongly connected components of the
 * binary clauses' implications (Aspvall, Plass and Tarjan, 1979). The one that stays is one that
 * means most to the count, so a counted variable only ever gives way to another.
 */
final class Equivalences {
  private static final int DONE = Integer.MAX_VALUE;

  private final WorkingFormula formula;
  private final int[] representative;
  private final int[] discovered;
  private final int[] lowest;
  private final int[] cursor;
  private final IntList path = new IntList();
  private final IntList unfinished = new IntList();
  private final IntList replaced = new IntList();
  private int clock;

  private Equivalences(WorkingFormula formula) {
    this.formula = formula;
    representative = new int[2 * formula.variables + 2];
    discovered = new int[representative.length];
    lowest = new int[representative.length];
    cursor = new int[representative.length];
  }

  static void substitute(WorkingFormula formula) {
    formula.ledger.charge(2L * formula.liveClauses() + 4L * formula.variables);
    Equivalences search = new Equivalences(formula);
    for (int literal = 2; literal < search.representative.length; literal++) {
      if (search.discovered[literal] == 0) {
        search.explore(literal);
      }
    }
    if (!formula.isUnsatisfiable() && !search.replaced.isEmpty()) {
      search.replaceAll();
    }
  }

  /** Tarjan's algorithm without recursion, since chains of implications can be very long. */
  private void explore(int root) {
    enter(root);
    while (!path.isEmpty()) {
      int literal = path.last();
      int implied = nextImplied(literal);
      if (implied == 0) {
        leave(path.pop());
      } else if (discovered[implied] == 0) {
        enter(implied);
      } else {
        lowest[literal] = Math.min(lowest[literal], lowest[implied]);
      }
    }
  }

  private void enter(int literal) {
    discovered[literal] = ++clock;
    lowest[literal] = clock;
    path.add(literal);
    unfinished.add(literal);
  }

  private int nextImplied(int literal) {
    IntList clauses = formula.occurrences(literal ^ 1);
    while (cursor[literal] < clauses.size()) {
      int[] clause = formula.clause(clauses.get(cursor[literal]++));
      if (clause.length == 2) {
        return clause[0] ^ clause[1] ^ literal ^ 1;
      }
    }
    return 0;
  }

  private void leave(int literal) {
    if (lowest[literal] != discovered[literal]) {
      lowest[path.last()] = Math.min(lowest[path.last()], lowest[literal]);
      return;
    }
    int start = unfinished.size();
    int best = literal;
    do {
      best = better(best, unfinished.get(--start));
    } while (unfinished.get(start) != literal);
    while (unfinished.size() > start) {
      int member = unfinished.pop();
      lowest[member] = DONE;
      representative[member] = best;
      if (member == (best ^ 1)) {
        formula.add();
      } else if (member != best && member % 2 == 0) {
        replaced.add(member);
      }
    }
  }

  private int better(int a, int b) {
    int order = formula.role[a >> 1].compareTo(formula.role[b >> 1]);
    return order > 0 || (order == 0 && a < b) ? a : b;
  }

  private void replaceAll() {
    // All weights move first, since replacing may make units.
    for (int i = 0; i < replaced.size(); i++) {
      formula.weights.merge(replaced.get(i) >> 1, representative[replaced.get(i)]);
      if (formula.ledger.undo != null) {
        formula.ledger.undo.replace(replaced.get(i) >> 1, representative[replaced.get(i)]);
      }
    }
    for (int i = 0; i < replaced.size(); i++) {
      int literal = replaced.get(i);
      replaceIn(formula.occurrences(literal));
      replaceIn(formula.occurrences(literal ^ 1));
      formula.role[literal >> 1] = Role.GONE;
    }
    for (int[] xor : formula.xors) {
      map(xor);
    }
    formula.settle();
  }

  private void replaceIn(IntList clauses) {
    for (int i = 0; i < clauses.size(); i++) {
      int[] clause = formula.clause(clauses.get(i));
      formula.remove(clauses.get(i));
      formula.add(map(clause));
    }
  }

  private int[] map(int[] literals) {
    for (int i = 0; i < literals.length; i++) {
      literals[i] = representative[literals[i]];
    }
    return literals;
  }
}
