package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.linear.Echelon;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.Sorting;

/**
 * XORs in echelon form, with a row's pivot chosen first among the variables that it alone could
 * settle. A row with such a pivot can be met whatever the other variables are, and so can go.
 */
final class LinearSystem {
  /** Whether the XORs contradict each other. */
  final boolean contradictory;

  /** The rows that cannot go, each an XOR of literals that is true. */
  final List<int[]> remaining = new ArrayList<>();

  /** The pivots of the others. */
  final IntList eliminated = new IntList();

  /** Those rows themselves, if there is a {@link Reconstruction}. */
  final List<int[]> solved = new ArrayList<>();

  /** About the steps that an elimination takes, to be known before it is begun. */
  static long cost(List<int[]> xors) {
    double columns = xors.stream().mapToLong(xor -> xor.length).sum();
    return (long)
        ((double) xors.size()
            * xors.size()
            * (4 + Math.min(columns, 3.0 * xors.size() + 640) / 128)
            / 12);
  }

  /**
   * Eliminates.
   *
   * @param isolated whether a variable is in no constraint but these
   */
  LinearSystem(WorkingFormula formula, List<int[]> xors, IntPredicate isolated) {
    // Pivots are the highest columns, so a row whose pivot is visible holds no hidden variable.
    int[] variables =
        Sorting.lowHalves(
            xors.stream()
                .flatMapToInt(Arrays::stream)
                .map(literal -> literal >> 1)
                .distinct()
                .mapToLong(
                    v ->
                        (formula.role[v] == Role.HIDDEN ? 2L << 32 : 0)
                            | (isolated.test(v) ? 1L << 32 : 0)
                            | v)
                .toArray());
    Map<Integer, Integer> column = new HashMap<>();
    for (int i = 0; i < variables.length; i++) {
      column.put(variables[i], i + 1);
    }
    Meter meter = new Meter(formula.stop);
    Echelon echelon = new Echelon(variables, meter);
    for (int[] xor : xors) {
      BitSet row = new BitSet();
      row.set(0);
      for (int literal : xor) {
        row.flip(column.getOrDefault(literal >> 1, 0));
        row.set(0, row.get(0) ^ literal % 2 == 1);
      }
      echelon.add(row.toLongArray());
    }
    AffineSpace space = echelon.solve(formula.stop);
    contradictory = space.isEmpty();
    for (int row = 0; row < space.rank() && !contradictory; row++) {
      if (isolated.test(space.basic(row))) {
        eliminated.add(space.basic(row));
        if (formula.ledger.undo != null) {
          solved.add(literals(space, row));
        }
      } else {
        remaining.add(literals(space, row));
        meter.addOperations(space.dimension());
      }
    }
    formula.ledger.charge(meter.steps());
  }

  private static int[] literals(AffineSpace space, int row) {
    IntList xor = new IntList();
    xor.add(Literals.of(space.basic(row), space.has(row, space.dimension())));
    for (int slot = 0; slot < space.dimension(); slot++) {
      if (space.has(row, slot)) {
        xor.add(2 * space.free(slot));
      }
    }
    return xor.toArray();
  }
}
