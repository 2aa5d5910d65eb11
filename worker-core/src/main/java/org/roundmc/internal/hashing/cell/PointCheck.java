package org.roundmc.internal.hashing.cell;

import java.util.BitSet;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;

/**
 * Says which of 64 points are models. Bit-parallel propagation settles most, and Sat4j the rest.
 */
final class PointCheck {
  private final Oracle oracle;
  private final int[] hashed;
  private final BitPropagator propagator;

  /** Learns a good order for the clauses by propagating one known model. */
  PointCheck(Formula formula, Oracle oracle, int[] hashed, BitSet model, StopSignal stop) {
    this.oracle = oracle;
    this.hashed = hashed;
    int[] rank = new int[formula.variables() + 1];
    try {
      assume(model);
      oracle.solve(Effort.UNLIMITED, stop);
      for (int i = 0; i < oracle.assigned(); i++) {
        rank[oracle.trail(i) >> 1] = i;
      }
    } finally {
      oracle.retractTo(0);
    }
    propagator = new BitPropagator(Xors.asClauses(formula), rank);
  }

  /** The work done outside the solver. */
  long ownSteps() {
    return propagator.steps;
  }

  /** That, and all that the solver has done, for this or for others. */
  long steps() {
    return propagator.steps + oracle.steps();
  }

  /**
   * Adds the models among some points, in order, until there are {@code limit} or the deadline.
   *
   * @param words by hashed variable, its value at each point
   * @return the points that it did not get to
   */
  long run(long[] words, long points, Models models, int limit, long deadline, StopSignal stop) {
    long left = propagator.run(hashed, words, points, stop);
    for (; left != 0 && models.size() < limit; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      BitSet point = point(words, bit);
      if ((propagator.open >>> bit & 1) != 0 && !models.contains(point)) {
        Verdict verdict = extend(point, deadline - steps(), stop);
        if (verdict == Verdict.OUT_OF_BUDGET) {
          break;
        }
        if (verdict == Verdict.UNSATISFIABLE) {
          continue;
        }
      }
      models.add(point);
    }
    return left;
  }

  private BitSet point(long[] words, int bit) {
    long[] point = new long[hashed.length / 64 + 1];
    for (int i = 0; i < hashed.length; i++) {
      point[i >> 6] |= (words[i] >>> bit & 1) << i;
    }
    propagator.steps += hashed.length / 2;
    return BitSet.valueOf(point);
  }

  private Verdict extend(BitSet point, long budget, StopSignal stop) {
    try {
      assume(point);
      return oracle.solve(budget, stop);
    } finally {
      oracle.retractTo(0);
    }
  }

  private void assume(BitSet point) {
    for (int i = 0; i < hashed.length; i++) {
      oracle.assume(Literals.of(hashed[i], point.get(i)));
    }
  }
}
