package org.roundmc.internal.sampling.relaxation;

import java.util.Arrays;
import java.util.BitSet;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;

/** Asks the solver whether the hidden variables can complete an assignment of all the others. */
public final class HiddenCheck {
  private final Oracle oracle;

  /** The last question. Neighbouring trials share most of theirs. */
  private final IntList assumed = new IntList();

  private long asked;

  public HiddenCheck(Formula formula, Effort effort) {
    oracle = new Oracle(Xors.fitForMatrix(formula), effort);
  }

  public long steps() {
    return oracle.allSteps() + asked;
  }

  /** The literals are those of all variables that are not hidden. */
  public Verdict solve(int[] literals, long budget, StopSignal stop) {
    int same = 0;
    while (same < assumed.size() && assumed.get(same) == literals[same]) {
      same++;
    }
    assumed.truncate(same);
    oracle.retractTo(same);
    for (int depth = same; depth < literals.length; depth++) {
      assumed.add(literals[depth]);
      oracle.assume(assumed.last());
    }
    asked += 8 + literals.length;
    return oracle.solve(budget, stop);
  }

  /** The literals of the last question. */
  public BitSet question() {
    BitSet literals = new BitSet();
    for (int i = 0; i < assumed.size(); i++) {
      literals.set(assumed.get(i));
    }
    return literals;
  }

  /**
   * After a refutation: a clause that every model satisfies, and that assignment does not. It is
   * shortened by asking again with each literal left out in turn, while the budget lasts.
   */
  public Constraint nogood(long budget, StopSignal stop) {
    long deadline = oracle.steps() + budget;
    int[] core = oracle.refutedAssumptions();
    assumed.clear();
    Arrays.sort(core);
    for (int i = core.length - 1; i >= 0 && oracle.steps() < deadline; i--) {
      int without = core[i];
      oracle.retractTo(0);
      for (int literal : core) {
        if (literal != without) {
          oracle.assume(literal);
        }
      }
      asked += 8 + core.length;
      if (oracle.solve(deadline - oracle.steps(), stop) == Verdict.UNSATISFIABLE) {
        core = oracle.refutedAssumptions();
        Arrays.sort(core);
        i = -Arrays.binarySearch(core, without) - 1;
      }
    }
    for (int i = 0; i < core.length; i++) {
      core[i] ^= 1;
    }
    return new Constraint(core, false);
  }
}
