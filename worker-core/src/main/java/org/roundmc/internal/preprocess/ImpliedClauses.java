package org.roundmc.internal.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;

/**
 * Removes each clause that the others imply, longest first, since it can only hold components
 * together (Korhonen and Järvisalo, CP 2021).
 *
 * <p>Each clause holds under a switch. As in {@link Padoa}, the candidates are halved recursively,
 * so that a switch is assumed log n times.
 */
final class ImpliedClauses {
  private final WorkingFormula formula;
  private final Renumbering numbers;
  private final int[] candidates;
  private final Oracle oracle;
  private final long budget;

  private ImpliedClauses(WorkingFormula formula) {
    this.formula = formula;
    numbers = Renumbering.ofAll(formula);
    candidates = formula.longestFirst();
    budget = formula.budget(Budget.IMPLIED_CLAUSES);
    Formula.Builder switched = Formula.builder().variables(numbers.size());
    for (int i = 0; i < candidates.length; i++) {
      int[] clause = numbers.dimacs(formula.clause(candidates[i]), 0);
      int[] under = Arrays.copyOf(clause, clause.length + 1);
      under[clause.length] = -switchOf(i);
      switched.clause(under);
    }
    formula.xors.forEach(xor -> switched.xor(numbers.dimacs(xor, 0)));
    oracle = formula.ledger.load(switched.build());
    oracle.confineTo(IntStream.rangeClosed(1, numbers.size()).toArray());
  }

  static void remove(WorkingFormula formula) {
    boolean fits = (long) formula.variables + formula.liveClauses() <= Formula.MAX_VARIABLES / 2;
    if (formula.liveClauses() > 0 && fits && !formula.isUnsatisfiable()) {
      new ImpliedClauses(formula).run();
    }
  }

  private void run() {
    // Propagation alone goes first, so that it gets round all clauses.
    testRange(0, candidates.length, 0);
    testRange(0, candidates.length, formula.budget(Budget.IMPLICATION_TEST));
    formula.ledger.record("implied clauses", oracle.allSteps(), oracle.steps() < budget);
  }

  /** Tests a range, given that the switches of all that stay outside it are assumed. */
  private void testRange(int from, int to, long perTest) {
    if (oracle.steps() >= budget) {
      return;
    }
    if (to - from == 1) {
      test(candidates[from], perTest);
      return;
    }
    int middle = (from + to) >>> 1;
    int assumed = oracle.assumptionCount();
    assumeStaying(middle, to);
    testRange(from, middle, perTest);
    oracle.retractTo(assumed);
    assumeStaying(from, middle);
    testRange(middle, to, perTest);
    oracle.retractTo(assumed);
  }

  private void assumeStaying(int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      if (formula.clause(candidates[i]).length > 0) {
        oracle.assume(2 * switchOf(i));
      }
    }
  }

  private void test(int id, long perTest) {
    formula.stop.check();
    if (formula.clause(id).length == 0) {
      return;
    }
    int assumed = oracle.assumptionCount();
    for (int literal : Literals.fromDimacs(numbers.dimacs(formula.clause(id), 0))) {
      oracle.assume(literal ^ 1);
    }
    if (oracle.solve(perTest, formula.stop) == Verdict.UNSATISFIABLE) {
      formula.remove(id);
    }
    oracle.retractTo(assumed);
  }

  private int switchOf(int candidate) {
    return numbers.size() + 1 + candidate;
  }
}
