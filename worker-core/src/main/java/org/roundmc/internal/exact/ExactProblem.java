package org.roundmc.internal.exact;

import static org.roundmc.internal.budget.Effort.USUAL;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.decomposition.TreeDecomposition;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Sorting;
import org.roundmc.internal.util.StopSignal;

/**
 * A formula made ready for the exact counter. It has only clauses, each of distinct variables.
 * Variables and clauses are numbered along a tree decomposition, so that a component's bits lie
 * close together.
 *
 * @param formula with no multiplier
 * @param defined variables that the projection defines, which may be branched on as well
 * @param bonus by variable, what its place in the decomposition adds to its score
 * @param width of that decomposition, without the hidden variables
 * @param steps what it cost to make
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record ExactProblem(Formula formula, int[] defined, double[] bonus, int width, long steps)
    implements Serializable {

  /** A root with this bonus is branched on first, whatever else speaks for other variables. */
  static final double DECISIVE_BONUS = 1000;

  /** Spends about {@code budget} steps on the decomposition. */
  public static ExactProblem of(Formula input, int[] defined, long budget, StopSignal stop) {
    Formula formula = Xors.asClauses(input);
    BitSet visible = new BitSet();
    Arrays.stream(input.projection()).forEach(visible::set);
    Arrays.stream(defined).forEach(visible::set);
    BitSet counted = new BitSet();
    Arrays.stream(input.projection()).forEach(counted::set);
    if (visible.cardinality() == input.variables()) {
      // The joints of long XORs are defined by the other variables.
      visible.set(input.variables() + 1, formula.variables() + 1);
    }
    int[] hidden =
        IntStream.rangeClosed(1, formula.variables()).filter(v -> !visible.get(v)).toArray();
    TreeDecomposition tree = TreeDecomposition.of(formula, hidden, budget, stop);
    int[] layout = tree.layout();
    int[] number = new int[layout.length + 1];
    for (int i = 0; i < layout.length; i++) {
      number[layout[i]] = i + 1;
    }
    Formula.Builder builder = Formula.builder().variables(layout.length);
    builder.project(counted.stream().map(v -> number[v]).toArray());
    builder.weigh(input.weights().renamed(v -> number[v]), BigInteger.ONE);
    writeClauses(formula, number, builder);
    return new ExactProblem(
        builder.build(),
        visible.stream().filter(v -> !counted.get(v)).map(v -> number[v]).toArray(),
        bonus(tree, visible, number),
        tree.visibleWidth(),
        tree.steps() + 30L * formula.clauseCount());
  }

  private static void writeClauses(Formula formula, int[] number, Formula.Builder builder) {
    int[][] clauses = new int[formula.clauseCount()][];
    long[] order = new long[clauses.length];
    int[] seenIn = new int[2 * number.length];
    IntList kept = new IntList();
    int count = 0;
    for (int i = 0; i < clauses.length; i++) {
      kept.clear();
      int lowest = Integer.MAX_VALUE;
      boolean holds = false;
      for (int literal : Literals.fromDimacs(formula.clause(i))) {
        holds |= seenIn[literal ^ 1] == i + 1;
        if (seenIn[literal] != i + 1) {
          seenIn[literal] = i + 1;
          kept.add(number[literal >> 1] * (1 - 2 * (literal & 1)));
          lowest = Math.min(lowest, number[literal >> 1]);
        }
      }
      if (!holds) {
        clauses[i] = kept.toArray();
        order[count++] = (long) lowest << 32 | i;
      }
    }
    for (int i : Sorting.lowHalves(Arrays.copyOf(order, count))) {
      builder.clause(clauses[i]);
    }
  }

  /** The narrower the decomposition, the more it counts (Korhonen and Järvisalo, CP 2021). */
  private static double[] bonus(TreeDecomposition tree, BitSet visible, int[] number) {
    int[] depth = tree.width() <= USUAL.get(Budget.HALVED_WIDTH) ? tree.levels() : tree.depths();
    int deepest = visible.stream().map(v -> depth[v]).reduce(1, Math::max);
    double n = Math.max(1, visible.cardinality());
    double ratio = n / (1 + tree.visibleWidth());
    boolean narrow =
        tree.visibleWidth() <= USUAL.get(Budget.FEASIBLE_WIDTH)
            && ratio >= (double) USUAL.get(Budget.FEASIBLE_LENGTH) / 100;
    double least = narrow ? 2 * DECISIVE_BONUS : 0;
    double weight = Math.max(least, Math.min(1e7, 100 * StrictMath.exp(ratio) / n));
    double[] bonus = new double[number.length];
    visible.stream().forEach(v -> bonus[number[v]] = weight * (deepest - depth[v]) / deepest);
    return bonus;
  }
}
