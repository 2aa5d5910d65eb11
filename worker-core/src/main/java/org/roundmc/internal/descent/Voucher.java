package org.roundmc.internal.descent;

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
  private final Oracle oracle;
  private final int[] branchable;
  private final long budget;
  private final StopSignal stop;
  private long operations;
  private boolean gaveUp;

  /** Each question gets so many steps. */
  Voucher(Tree tree, Effort effort, long budget, StopSignal stop) {
    oracle = new Oracle(tree.formula, effort);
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
    Verdict verdict = oracle.solve(budget, stop);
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
