package org.roundmc.internal.descent;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * The solver of one descent, under the decisions on the way to a node. It is new for each, so that
 * what a budget allows depends on no other.
 */
final class Voucher {
  /** A question gets such a part of the budget that is left, so that many may fail. */
  private static final int PART = 16;

  private final Oracle oracle;
  private final int[] branchable;
  private final long budget;
  private final StopSignal stop;
  private long operations;
  private boolean gaveUp;

  /** The budget is for all questions together. */
  Voucher(Tree tree, Effort effort, long budget, StopSignal stop) {
    oracle = new Oracle(tree.formula, effort);
    Arrays.stream(tree.units.toArray()).forEach(oracle::addClause);
    branchable = tree.branchable;
    this.budget = budget;
    this.stop = stop;
  }

  long steps() {
    return oracle.allSteps() + operations / Meter.OPERATIONS_PER_STEP;
  }

  /** Whether it has answered no without knowing, which can only make a descent's sum smaller. */
  boolean gaveUp() {
    return gaveUp;
  }

  /** Keeps so many decisions, and adds this one. */
  void decide(int depth, int literal) {
    oracle.retractTo(depth);
    oracle.assume(literal);
  }

  /**
   * Whether propagation, with Gauss-Jordan elimination on the XORs, leaves the decisions standing.
   */
  boolean propagates() {
    return oracle.propagateAssumptions();
  }

  /** The branchable variables that are true in some model of the decisions. */
  @Nullable BitSet model() {
    Verdict verdict = oracle.solve(Math.max(1, (budget - steps()) / PART), stop);
    gaveUp |= verdict == Verdict.OUT_OF_BUDGET;
    if (verdict != Verdict.SATISFIABLE) {
      return null;
    }
    BitSet model = new BitSet();
    for (int variable : branchable) {
      model.set(variable, oracle.isTrue(2 * variable));
    }
    operations += 2L * branchable.length;
    return model;
  }
}
