package org.roundmc.internal.solver;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;

/**
 * The solver as preprocessing sees it: questions about one formula under a stack of assumptions.
 * Literals are numbered as in {@link Literals}.
 */
public final class Oracle {
  final Search search;
  private final Assignment assignment;

  /** Loads a formula whose XORs, if any, {@linkplain Xors#fitForMatrix fit a matrix}. */
  public Oracle(Formula formula, Effort effort) {
    search = new Search(formula, effort);
    assignment = search.assignment;
  }

  /** The same, for the many unrelated questions of hashing. */
  public static Oracle forCells(Formula formula, Effort effort) {
    Oracle oracle = new Oracle(formula, effort);
    oracle.search.learnts.beForgetful();
    return oracle;
  }

  /** The work of all questions so far, which is what their budgets limit. */
  public long steps() {
    return search.store.steps;
  }

  /** That, and the work of loading the formula. */
  public long allSteps() {
    return steps() + search.loading.steps();
  }

  public long conflicts() {
    return search.conflicts();
  }

  /** Whether the formula has been shown to have no model at all. */
  public boolean isUnsatisfiable() {
    return search.isUnsatisfiable();
  }

  public boolean isTrue(int literal) {
    return assignment.isSatisfied(literal);
  }

  public boolean isAssigned(int variable) {
    return !assignment.isUnassigned(2 * variable);
  }

  /** How many literals are assigned. */
  public int assigned() {
    return assignment.trail.size();
  }

  /** The true literals in the order of their assigning. */
  public int trail(int position) {
    return assignment.trail.unsafeGet(position);
  }

  /** The next decision on this literal's variable will make it true. */
  public void prefer(int literal) {
    search.core.order.prefer(literal);
  }

  /** Makes a search end once these variables are assigned: the rest must then be satisfiable. */
  public void confineTo(int[] scope) {
    search.store.steps += 2L * scope.length;
    search.core.order.confineTo(scope);
  }

  public int assumptionCount() {
    return search.assumptions.size();
  }

  public void assume(int literal) {
    search.assume(literal);
  }

  /** Keeps only the first {@code count} assumptions, and drops the last model. */
  public void retractTo(int count) {
    search.retractTo(count);
  }

  /** Adds a clause of distinct variables for good. */
  public void addClause(int... clause) {
    search.addClause(clause);
  }

  /** Assigns the assumptions and what propagation implies; false if they are refuted. */
  public boolean propagateAssumptions() {
    return search.propagateAssumptions();
  }

  /** Searches on from where it stands. A model stays assigned until the next change. */
  public Verdict solve(long budget, StopSignal stop) {
    return search.solve(budget, stop);
  }

  /**
   * After a search has run out of budget: up to so many of the variables that it had to decide,
   * those of most recent conflicts first. There is at least one.
   */
  public List<Integer> mostActive(int most) {
    int floor = search.assumptions.size();
    return IntStream.range(1, search.guard >> 1)
        .filter(v -> !isAssigned(v) || assignment.level[v] > floor)
        .boxed()
        .sorted(Comparator.comparingDouble(v -> -search.core.order.varActivity(2 * v)))
        .limit(most)
        .toList();
  }

  /** After a refutation: the assumptions that it rests on. */
  public int[] refutedAssumptions() {
    return isUnsatisfiable()
        ? new int[0]
        : search.analysis.decisionsAgainst(search.assumptions.get(assignment.decisionLevel));
  }
}
