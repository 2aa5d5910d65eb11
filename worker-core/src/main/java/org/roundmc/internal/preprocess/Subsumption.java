package org.roundmc.internal.preprocess;

import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;

/**
 * Removes each clause that contains another, and shortens each that does so but for one opposite
 * literal (Eén and Biere, SAT 2005). The models stay the same.
 */
final class Subsumption {
  private static final int MAX_OCCURRENCES = 1000;

  private final WorkingFormula formula;
  private final boolean[] marked;
  private long steps;

  Subsumption(WorkingFormula formula) {
    this.formula = formula;
    marked = new boolean[2 * formula.variables + 2];
    steps = formula.budget(Budget.SUBSUMPTION);
  }

  /** On its own, and not beside an elimination. */
  static void run(WorkingFormula formula) {
    new Subsumption(formula).run();
    formula.settle();
  }

  /** Tries each clause that is new since the last time against all the others. */
  void run() {
    long before = steps;
    while (formula.subsumptionDone < formula.clauseEnd() && !formula.isUnsatisfiable()) {
      int id = formula.subsumptionDone++;
      if (formula.clause(id).length > 0 && steps > 0) {
        useClause(id);
        formula.propagate();
      }
      if (id % 1024 == 0) {
        formula.stop.check();
      }
    }
    formula.ledger.record("subsumption", before - steps, steps > 0);
  }

  private void useClause(int id) {
    int[] clause = formula.clause(id);
    int rarest = 0;
    int fewest = MAX_OCCURRENCES;
    for (int literal : clause) {
      marked[literal] = true;
      int count = formula.uses(literal >> 1);
      if (count < fewest) {
        fewest = count;
        rarest = literal;
      }
    }
    if (rarest != 0) {
      compareAll(id, clause.length, formula.occurrences(rarest));
      compareAll(id, clause.length, formula.occurrences(rarest ^ 1));
    }
    for (int literal : clause) {
      marked[literal] = false;
    }
  }

  private void compareAll(int id, int size, IntList candidates) {
    int end = candidates.size();
    steps -= end;
    for (int i = 0; i < end; i++) {
      int other = candidates.get(i);
      if (other != id && formula.clause(other).length >= size) {
        compare(size, other);
      }
    }
  }

  private void compare(int size, int id) {
    int[] clause = formula.clause(id);
    int spare = clause.length - size;
    int opposite = -1;
    for (int i = 0; i < clause.length; i++) {
      if (marked[clause[i]]) {
        continue;
      }
      if (opposite < 0 && marked[clause[i] ^ 1]) {
        opposite = i;
      } else if (--spare < 0) {
        steps -= i >> 1;
        return;
      }
    }
    formula.remove(id);
    if (opposite >= 0) {
      // Adding drops the repeat.
      clause[opposite] = clause[opposite == 0 ? 1 : 0];
      formula.add(clause);
    }
  }
}
