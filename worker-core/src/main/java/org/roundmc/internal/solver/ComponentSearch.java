package org.roundmc.internal.solver;

import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.StopSignal;

/**
 * The solver as the exact counter sees it: a stack of branches, and searches within one component.
 *
 * <p>A literal that is implied once a branch has been settled stays implied until that branch is
 * left, however many learnt clauses are forgotten.
 */
public final class ComponentSearch {
  private final Search search;

  /** Loads a formula without XORs. */
  public ComponentSearch(Formula formula, Effort effort) {
    search = new Search(formula, effort);
  }

  public long steps() {
    return search.store.steps;
  }

  public int depth() {
    return search.assumptions.size();
  }

  public void branch(int literal) {
    search.assume(literal);
  }

  public void leaveTo(int depth) {
    search.retractTo(depth);
  }

  /** Assigns the branches and what they imply, and nothing else; false if they are refuted. */
  public boolean settle() {
    return search.propagateAssumptions();
  }

  /** Looks for a model of these variables, given that the others have one. */
  public Verdict solve(int[] component, long budget, StopSignal stop) {
    search.store.steps += 2L * component.length;
    search.core.order.confineTo(component);
    return search.solve(budget, stop);
  }

  public boolean isTrue(int literal) {
    return search.assignment.isSatisfied(literal);
  }

  public boolean isAssigned(int variable) {
    return !search.assignment.isUnassigned(2 * variable);
  }

  /** About how many recent conflicts the variable took part in. */
  public double activity(int variable) {
    return search.core.order.varActivity(2 * variable);
  }
}
