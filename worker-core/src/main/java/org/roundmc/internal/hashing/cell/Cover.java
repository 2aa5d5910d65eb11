package org.roundmc.internal.hashing.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * Disjoint cubes of the hashed variables that hold all models, as a tree that grows on demand.
 *
 * <p>Dense rows imply nothing until nearly all of a cell's dimensions are fixed, so down to there a
 * search does the same work in every cell. The cover does it once, with no hash in view. What
 * outgrows its memory is made again each time. This is one thread's way through the tree.
 */
final class Cover {
  /** After so many halves of one depth had a model, only one in so many is searched. */
  private static final int TRUSTED = 16;

  private final Oracle oracle;
  private final Residue residue;
  private final int[] hashed;
  private final long[] someModel;
  private final CubeTree tree;

  /** The cubes whose decisions the oracle assumes, from a root down; and their variables. */
  private final List<Cube> path = new ArrayList<>();

  private final boolean[] fixed;

  /** By depth, the halves since one was last refuted by search. */
  private final int[] unrefuted;

  private final IntList literals = new IntList();
  private int assumed;

  /** The decision after the path on which the oracle is in mid-search, or −1. */
  private int searching = -1;

  /** The model is any one, of the hashed variables. */
  Cover(Formula formula, int[] hashed, int[] index, BitSet model, CubeTree tree, Effort effort) {
    someModel = Arrays.copyOf(model.toLongArray(), hashed.length / 64 + 1);
    this.hashed = hashed;
    oracle = Oracle.forCells(formula, effort);
    residue = new Residue(formula, hashed, index);
    this.tree = tree;
    tree.join(effort.get(Budget.COVER_BYTES));
    fixed = new boolean[hashed.length];
    unrefuted = new int[hashed.length + 1];
  }

  long steps() {
    return oracle.allSteps() + residue.operations / Meter.OPERATIONS_PER_STEP;
  }

  /** The share of its memory that is used. From 1 on it keeps nothing new. */
  double fullness() {
    return tree.fullness();
  }

  /**
   * The cube of just these literals. A sub-cell fixes some, and is best cut up with that in view.
   */
  Cube root(int[] given) {
    return tree.root(given, given.length == 0 ? someModel : null);
  }

  /**
   * One half of a cube that leaves some variable free; null if the budget ends first, and then
   * asking again goes on from there.
   */
  @Nullable Cube half(Cube cube, boolean positive, long budget, StopSignal stop) {
    Cube half = positive ? cube.positive : cube.negative;
    if (half != null) {
      return half;
    }
    Cube found = split(cube, positive ? 0 : 1, budget, stop);
    return found == null ? null : tree.keep(cube, positive, found);
  }

  /** Short clauses that all models in the cube satisfy; null if it turns out to have none. */
  char @Nullable [] clauses(Cube cube) {
    if (cube.clauses != null || !moveTo(cube)) {
      return cube.clauses;
    }
    char[] clauses = residue.shortClauses();
    tree.keep(cube, clauses);
    return clauses;
  }

  private @Nullable Cube split(Cube cube, int sign, long budget, StopSignal stop) {
    if (searching < 0 || searching != cube.branch + sign || path.get(path.size() - 1) != cube) {
      if (!moveTo(cube)) {
        return Cube.EMPTY;
      }
      if (cube.branch < 0) {
        cube.splitOn(2 * residue.busiest(fixed));
      }
      int decision = cube.branch + sign;
      oracle.assume(solverLiteral(decision));
      long[] model = cube.model != null && holds(decision, cube.model) ? cube.model : null;
      if (model != null || !isWorthSearching(cube.depth)) {
        return propagated(cube, decision, model);
      }
      searching = decision;
    }
    Verdict verdict = oracle.solve(budget, stop);
    if (verdict == Verdict.OUT_OF_BUDGET) {
      return null;
    }
    searching = -1;
    if (verdict == Verdict.UNSATISFIABLE) {
      unrefuted[cube.depth] = 0;
      return Cube.EMPTY;
    }
    return propagated(cube, cube.branch + sign, values());
  }

  private Cube propagated(Cube cube, int decision, long @Nullable [] model) {
    if (!oracle.propagateAssumptions()) {
      return Cube.EMPTY;
    }
    return new Cube(cube, implied(decision), 1, model);
  }

  private boolean isWorthSearching(int depth) {
    return ++unrefuted[depth] < TRUSTED || unrefuted[depth] % TRUSTED == 0;
  }

  private int[] implied(int decision) {
    literals.clear();
    literals.add(decision);
    for (int i = 0; i < hashed.length; i++) {
      if (!fixed[i] && i != decision >> 1 && oracle.isAssigned(hashed[i])) {
        literals.add(oracle.isTrue(2 * hashed[i]) ? 2 * i : 2 * i + 1);
      }
    }
    residue.operations += 64 + hashed.length;
    return literals.toArray();
  }

  private long[] values() {
    long[] values = new long[hashed.length / 64 + 1];
    for (int i = 0; i < hashed.length; i++) {
      values[i >> 6] |= oracle.isTrue(2 * hashed[i]) ? 1L << i : 0;
    }
    return values;
  }

  /** Makes the cube the end of the path; false if propagation refutes it. */
  private boolean moveTo(Cube cube) {
    if (cube.depth < path.size() && path.get(cube.depth) == cube) {
      leave(cube.depth + 1);
      return true;
    }
    if (cube.parent == null) {
      leave(0);
    } else if (!moveTo(cube.parent)) {
      return false;
    }
    for (int i = 0; i < cube.decisions; i++) {
      oracle.assume(solverLiteral(cube.literals[i]));
    }
    if (!oracle.propagateAssumptions()) {
      return false;
    }
    assumed += cube.decisions;
    path.add(cube);
    mark(cube, true);
    residue.push(oracle);
    return true;
  }

  /** Keeps the first so many cubes of the path, and no other assumption. */
  private void leave(int length) {
    while (path.size() > length) {
      Cube last = path.remove(path.size() - 1);
      assumed -= last.decisions;
      mark(last, false);
      residue.pop();
    }
    searching = -1;
    oracle.retractTo(assumed);
  }

  private void mark(Cube cube, boolean isFixed) {
    for (int literal : cube.literals) {
      fixed[literal >> 1] = isFixed;
    }
  }

  private int solverLiteral(int literal) {
    return 2 * hashed[literal >> 1] + (literal & 1);
  }

  private static boolean holds(int literal, long[] values) {
    return (values[literal >> 7] >>> (literal >> 1) & 1) != (literal & 1);
  }
}
