package org.roundmc.internal.preprocess;

import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;

/**
 * Removes a clause if all its resolvents on a hidden variable always hold (Kullmann, 1999). A model
 * that breaks it is mended by flipping that variable, so the other variables keep their models.
 */
final class BlockedClauses {
  private final WorkingFormula formula;
  private final boolean[] inXor;
  private final boolean[] marked;
  private final boolean[] queued;
  private final IntList queue = new IntList();
  private long steps;

  private BlockedClauses(WorkingFormula formula) {
    this.formula = formula;
    inXor = formula.xorVariables();
    marked = new boolean[2 * formula.variables + 2];
    queued = new boolean[marked.length];
  }

  static void remove(WorkingFormula formula) {
    if (formula.ledger.undo != null) {
      formula.ledger.undo.loosenHidden();
    }
    BlockedClauses blocked = new BlockedClauses(formula);
    for (int literal = 2; literal < blocked.queued.length; literal++) {
      blocked.enqueue(literal);
    }
    long budget = formula.budget(Budget.BLOCKED_CLAUSES);
    while (!blocked.queue.isEmpty() && blocked.steps < budget) {
      formula.stop.check();
      blocked.tryLiteral(blocked.queue.pop(), budget);
    }
    formula.ledger.record("blocked clauses", blocked.steps, blocked.queue.isEmpty());
  }

  private void enqueue(int literal) {
    if (!queued[literal] && formula.role[literal >> 1] == Role.HIDDEN && !inXor[literal >> 1]) {
      queued[literal] = true;
      queue.add(literal);
    }
  }

  private void tryLiteral(int literal, long budget) {
    queued[literal] = false;
    for (int id : formula.occurrences(literal).toArray()) {
      int[] clause = formula.clause(id);
      if (steps < budget && isBlocked(clause, literal)) {
        formula.remove(id);
        for (int other : clause) {
          enqueue(other ^ 1);
        }
      }
    }
  }

  private boolean isBlocked(int[] clause, int literal) {
    for (int other : clause) {
      marked[other ^ 1] = other != literal;
    }
    IntList opposite = formula.occurrences(literal ^ 1);
    boolean blocked = true;
    for (int i = 0; i < opposite.size() && blocked; i++) {
      blocked = false;
      for (int other : formula.clause(opposite.get(i))) {
        blocked |= marked[other];
      }
      steps += 2;
    }
    for (int other : clause) {
      marked[other ^ 1] = false;
    }
    steps += clause.length;
    return blocked;
  }
}
