package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;

/**
 * Drops a literal from a clause if no model needs it: if the formula implies the rest (Piette,
 * Hamadi and Saïs, ECAI 2008). As in sharpSAT-TD a search decides that, and not propagation alone.
 * The models that it finds excuse later literals from the test, 64 at a time.
 */
final class Vivification {
  /** The tests of one clause take time quadratic in its length. */
  private static final int LONGEST = 100;

  private final WorkingFormula formula;
  private final Renumbering numbers;
  private final Oracle oracle;

  /** By literal of the solver, the recent models in which it is true. */
  private final long[] models;

  private int found;

  private Vivification(WorkingFormula formula) {
    this.formula = formula;
    numbers = Renumbering.ofAll(formula);
    oracle = numbers.load();
    models = new long[2 * numbers.size() + 2];
  }

  static void run(WorkingFormula formula) {
    if (!formula.isUnsatisfiable()) {
      new Vivification(formula).shortenAll();
    }
  }

  private void shortenAll() {
    long budget = formula.budget(Budget.VIVIFICATION);
    int[] clauses = formula.longestFirst();
    // Propagation alone goes first, so that it gets round all clauses.
    List<int[]> shortened = new ArrayList<>();
    for (long perTest : new long[] {0, formula.budget(Budget.IMPLICATION_TEST)}) {
      for (int i = 0; i < clauses.length && oracle.steps() < budget; i++) {
        formula.stop.check();
        int[] clause = Literals.fromDimacs(numbers.dimacs(formula.clause(clauses[i]), 0));
        int[] shorter = clause.length > LONGEST ? clause : shorten(clause, perTest);
        if (shorter.length < clause.length) {
          formula.remove(clauses[i]);
          oracle.addClause(shorter);
          shortened.add(Arrays.stream(shorter).map(numbers::originalLiteral).toArray());
        }
      }
    }
    shortened.forEach(formula::add);
    formula.ledger.record("vivification", oracle.allSteps(), oracle.steps() < budget);
    numbers.copyUnits(oracle);
  }

  private int[] shorten(int[] clause, long perTest) {
    int[] kept = clause;
    for (int literal : clause) {
      if (Arrays.stream(kept).anyMatch(l -> l == literal) && !isNeeded(kept, literal)) {
        for (int other : kept) {
          if (other != literal) {
            oracle.assume(other ^ 1);
          }
        }
        Verdict verdict = oracle.solve(perTest, formula.stop);
        if (verdict == Verdict.UNSATISFIABLE) {
          kept = Arrays.stream(oracle.refutedAssumptions()).map(l -> l ^ 1).toArray();
        } else if (verdict == Verdict.SATISFIABLE) {
          keepModel();
        }
        oracle.retractTo(0);
      }
    }
    return kept;
  }

  /** Whether some known model has no other true literal in the clause. */
  private boolean isNeeded(int[] clause, int literal) {
    long alone = models[literal];
    for (int other : clause) {
      alone &= other == literal ? -1 : ~models[other];
    }
    return alone != 0;
  }

  private void keepModel() {
    long bit = 1L << found++;
    for (int literal = 2; literal < models.length; literal++) {
      models[literal] = oracle.isTrue(literal) ? models[literal] | bit : models[literal] & ~bit;
    }
  }
}
