package org.roundmc.internal.preprocess;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Sorting;

/**
 * Shrinks the support by Padoa's test: the other counted variables define v if no two models agree
 * on them and differ on v (Lagniez, Lonca and Marquis, IJCAI 2016).
 *
 * <p>One solver holds two copies of the formula, and for each candidate a switch that makes its
 * copies equal. A test assumes the switches of all that still stay. The candidates are halved
 * recursively, so that each switch is assumed log n times rather than n times.
 *
 * <p>A gate's output has a switch too, which its inputs' switches turn on. Without that the solver
 * would have to find out, test after test, that equal circuits compute equal values.
 */
final class Padoa {
  /** Tests that find a variable independent use up credit this much slower than undecided ones. */
  private static final int PATIENCE = 8;

  private final WorkingFormula formula;
  private final Renumbering numbers;
  private final Oracle oracle;

  /** This pass's candidates that ran out of steps, and those shown to be independent. */
  private final IntList undecided = new IntList();

  private final IntList settled = new IntList();
  private int[] candidates = {};
  private long stepsPerTest;

  /** The steps that fruitless tests may still waste. Each dropped variable earns more. */
  private long credit;

  private long deadline;

  private Padoa(WorkingFormula formula) {
    this.formula = formula;
    numbers = Renumbering.ofAll(formula);
    int n = numbers.size();
    Formula.Builder twice = Formula.builder().variables(3 * n);
    numbers.writeConstraints(twice, 0);
    numbers.writeConstraints(twice, n);
    for (int variable : formula.having(Role.COUNTED)) {
      addSwitch(twice, variable);
      if (formula.isPinned(variable)) {
        twice.clause(switchOf(variable));
      }
    }
    for (int[] gate : GateSupport.circuit(formula)) {
      addSwitch(twice, gate[0]);
      int[] clause = new int[gate.length];
      for (int i = 0; i < gate.length; i++) {
        clause[i] = i == 0 ? switchOf(gate[i]) : -switchOf(gate[i]);
      }
      twice.clause(clause);
    }
    oracle = formula.ledger.load(twice.build());
    oracle.confineTo(IntStream.rangeClosed(1, 2 * n).toArray());
  }

  /** A candidate that the budget does not reach stays in the support. */
  static void shrink(WorkingFormula formula) {
    shrink(formula, Budget.PADOA);
  }

  /**
   * Lets the defined variables compete for the support again, and keeps the smaller one. Gates can
   * lock in a plan's many actions where its few states would do; a circuit's inputs are left alone.
   */
  static void chooseAfresh(WorkingFormula formula) {
    int[] support = formula.having(Role.COUNTED);
    int[] defined = formula.having(Role.DEFINED);
    if (defined.length == 0 || defined.length > support.length) {
      return;
    }
    formula.widenProjection();
    shrink(formula, Budget.FRESH_SUPPORT);
    if (formula.having(Role.COUNTED).length > support.length) {
      restore(formula, support, Role.COUNTED);
      restore(formula, defined, Role.DEFINED);
    }
  }

  private static void restore(WorkingFormula formula, int[] variables, Role role) {
    for (int variable : variables) {
      formula.role[variable] = formula.role[variable] == Role.GONE ? Role.GONE : role;
    }
  }

  private static void shrink(WorkingFormula formula, Budget total) {
    int[] candidates = rarestFirst(formula);
    boolean fits = formula.variables <= Formula.MAX_VARIABLES / 4;
    if (candidates.length > 0 && fits && !formula.isUnsatisfiable()) {
      new Padoa(formula).testInPasses(candidates, formula.budget(total));
    }
  }

  private void addSwitch(Formula.Builder twice, int variable) {
    int v = numbers.numberOf(variable);
    int copy = v + numbers.size();
    twice.clause(-switchOf(variable), -v, copy).clause(-switchOf(variable), v, -copy);
  }

  /** Gives the undecided more time in each pass, for as long as that keeps dropping variables. */
  private void testInPasses(int[] all, long budget) {
    candidates = all;
    stepsPerTest = formula.budget(Budget.PADOA_TEST);
    deadline = budget;
    credit = formula.budget(Budget.PADOA_CREDIT);
    while (candidates.length > 0 && canGoOn()) {
      undecided.clear();
      testRange(0, candidates.length);
      candidates = undecided.toArray();
      stepsPerTest *= 4;
      for (int variable : settled.toArray()) {
        oracle.assume(2 * switchOf(variable));
      }
      settled.clear();
    }
    formula.ledger.record("Padoa's test", oracle.allSteps(), canGoOn());
    numbers.copyUnits(oracle);
  }

  private boolean canGoOn() {
    return credit > 0 && oracle.steps() < deadline;
  }

  /**
   * A variable in many clauses tends to define many others, so it is tested last. One that is
   * pinned is never tested.
   */
  private static int[] rarestFirst(WorkingFormula formula) {
    int[] counted =
        Arrays.stream(formula.having(Role.COUNTED)).filter(v -> !formula.isPinned(v)).toArray();
    long[] keys = new long[counted.length];
    for (int i = 0; i < counted.length; i++) {
      int v = counted[i];
      long uses = formula.uses(v);
      keys[i] = uses << 32 | (Integer.MAX_VALUE - v);
    }
    return Arrays.stream(Sorting.lowHalves(keys)).map(key -> Integer.MAX_VALUE - key).toArray();
  }

  /** Tests a range, given that the switches of all that stay outside it are assumed. */
  private void testRange(int from, int to) {
    if (!canGoOn()) {
      return;
    }
    if (to - from == 1) {
      test(candidates[from]);
      return;
    }
    int middle = (from + to) >>> 1;
    int assumed = oracle.assumptionCount();
    assumeStaying(middle, to);
    testRange(from, middle);
    oracle.retractTo(assumed);
    assumeStaying(from, middle);
    testRange(middle, to);
    oracle.retractTo(assumed);
  }

  private void assumeStaying(int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      if (formula.role[candidates[i]] == Role.COUNTED) {
        oracle.assume(2 * switchOf(candidates[i]));
      }
    }
  }

  private void test(int variable) {
    formula.stop.check();
    int v = numbers.numberOf(variable);
    int assumed = oracle.assumptionCount();
    long conflicts = oracle.conflicts();
    long start = oracle.steps();
    oracle.assume(2 * v);
    oracle.assume(2 * (v + numbers.size()) + 1);
    Verdict verdict = oracle.solve(stepsPerTest, formula.stop);
    if (verdict == Verdict.UNSATISFIABLE && oracle.conflicts() - conflicts > 10) {
      recordDefinition(variable);
    }
    oracle.retractTo(assumed);
    if (verdict == Verdict.UNSATISFIABLE) {
      formula.role[variable] = Role.DEFINED;
      credit += formula.budget(Budget.PADOA_REWARD);
    } else if (verdict == Verdict.SATISFIABLE) {
      settled.add(variable);
      long cost = oracle.steps() - start;
      // At this rate the budget would end long before the candidates do.
      credit -= cost * candidates.length > 8 * deadline ? cost : cost / PATIENCE;
    } else {
      undecided.add(variable);
      credit -= stepsPerTest;
    }
  }

  /** A definition that took work to prove is kept like a gate, for the tests to come. */
  private void recordDefinition(int variable) {
    IntList clause = new IntList();
    clause.add(2 * switchOf(variable));
    for (int literal : oracle.refutedAssumptions()) {
      if (literal >> 1 > 2 * numbers.size()) {
        clause.add(literal ^ 1);
      }
    }
    oracle.addClause(clause.toArray());
  }

  private int switchOf(int variable) {
    return 2 * numbers.size() + numbers.numberOf(variable);
  }
}
