package org.roundmc.internal.preprocess;

import java.util.Arrays;
import java.util.BitSet;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;

/**
 * Drops the variables that are only declared, before anything is allocated for each of them. So
 * memory follows what a formula holds, and not what its header claims.
 */
final class UnusedVariables {
  /** Up to this many variables for each constraint, the later techniques cope well enough. */
  private static final int SPARSE = 4;

  private UnusedVariables() {}

  static Formula drop(Formula formula) {
    if (formula.variables() <= SPARSE * ((long) formula.clauseCount() + formula.xorCount())) {
      return formula;
    }
    int[] used = usedVariables(formula);
    Formula.Builder result = Formula.builder().variables(used.length);
    for (int i = 0; i < formula.clauseCount(); i++) {
      result.clause(renumber(formula.clause(i), used));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      result.xor(renumber(formula.xor(i), used));
    }
    int free = formula.variables() - used.length;
    if (formula.isProjected()) {
      int[] projection = formula.projection();
      IntList counted = new IntList();
      for (int variable : projection) {
        if (Arrays.binarySearch(used, variable) >= 0) {
          counted.add(variable);
        }
      }
      result.project(renumber(counted.toArray(), used));
      free = projection.length - counted.size();
    }
    return result
        .weigh(
            formula.weights().renamed(v -> Arrays.binarySearch(used, v) + 1),
            formula.multiplier().shiftLeft(free))
        .build();
  }

  private static int[] usedVariables(Formula formula) {
    BitSet seen = new BitSet();
    formula.weights().byVariable().keySet().forEach(seen::set);
    int clauses = formula.clauseCount();
    for (int i = 0; i < clauses + formula.xorCount(); i++) {
      for (int literal : i < clauses ? formula.clause(i) : formula.xor(i - clauses)) {
        seen.set(Math.abs(literal));
      }
    }
    return seen.stream().toArray();
  }

  private static int[] renumber(int[] literals, int[] used) {
    for (int i = 0; i < literals.length; i++) {
      int number = Arrays.binarySearch(used, Math.abs(literals[i])) + 1;
      literals[i] = literals[i] < 0 ? -number : number;
    }
    return literals;
  }
}
