package org.roundmc.internal.solver;

import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;

/**
 * The solver as hashing sees it: the models of one cell, one after the other. It borrows an
 * oracle's solver, which must not be asked anything until this is closed.
 *
 * <p>The rows and blocking clauses hold under one assumed guard variable. So every learnt clause
 * that rests on the cell names the guard, and the others outlive the cell.
 */
public final class CellSearch implements ModelSearch {
  private final Search search;
  private final Assignment assignment;
  private final IntList clause = new IntList();
  private boolean exhausted;

  /** Opens a space that is not empty and includes the formula's own XORs. */
  public CellSearch(Oracle lender, AffineSpace space) {
    search = lender.search;
    assignment = search.assignment;
    search.guardRows(space);
  }

  @Override
  public void require(int[] literals) {
    beginClause();
    if (!search.keepOpenLiterals(literals, clause)) {
      return;
    }
    if (clause.size() == 1) {
      exhausted = true;
    } else {
      search.store.add(clause, ClauseStore.PERMANENT);
    }
  }

  @Override
  public Verdict next(long budget, StopSignal stop) {
    Verdict verdict = exhausted ? Verdict.UNSATISFIABLE : search.solve(budget, stop);
    exhausted = verdict == Verdict.UNSATISFIABLE;
    return verdict;
  }

  @Override
  public boolean isTrue(int literal) {
    return assignment.isSatisfied(literal);
  }

  /** Backjumps just far enough. */
  @Override
  public void blockModel(int[] on) {
    search.rival.newQuestion();
    beginClause();
    for (int variable : on) {
      if (assignment.level[variable] > 1) {
        clause.add(assignment.falseLiteral(variable));
      }
    }
    search.store.steps += on.length;
    if (clause.size() == 1) {
      exhausted = true;
      return;
    }
    int highest = assignment.raiseLatest(clause, 0);
    int second = assignment.raiseLatest(clause, 1);
    search.backtrack(Math.min(second, highest - 1));
    int stored = search.store.add(clause, ClauseStore.PERMANENT);
    if (second < highest) {
      assignment.assign(clause.get(0), stored);
    }
  }

  @Override
  public void close() {
    search.dropGuard();
  }

  private void beginClause() {
    clause.clear();
    clause.add(search.guard ^ 1);
  }
}
