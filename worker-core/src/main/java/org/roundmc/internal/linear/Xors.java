package org.roundmc.internal.linear;

import java.util.Arrays;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/** A formula's own XORs, as a matrix or as clauses. */
public final class Xors {
  /** Beyond this many word operations, eliminating a dense matrix costs more than it gains. */
  private static final double MAX_ELIMINATION = 5e8;

  private static final int PIECE = 4;

  private Xors() {}

  /** The formula itself if its XORs fit a dense matrix, or else {@link #asClauses}. */
  public static Formula fitForMatrix(Formula formula) {
    double rows = formula.xorCount();
    double columns = 0;
    for (int i = 0; i < formula.xorCount(); i++) {
      columns += formula.xor(i).length;
    }
    columns = Math.min(columns, formula.variables());
    return rows * rows * columns / 64 <= MAX_ELIMINATION ? formula : asClauses(formula);
  }

  /** The XORs as rows. The columns are {@code first}, then the XORs' other variables. */
  public static Echelon asRows(Formula formula, int[] first, Meter meter) {
    int[] column = new int[formula.variables() + 1];
    IntList variables = new IntList();
    number(first, column, variables);
    for (int i = 0; i < formula.xorCount(); i++) {
      number(formula.xor(i), column, variables);
    }
    Echelon echelon = new Echelon(variables.toArray(), meter);
    for (int i = 0; i < formula.xorCount(); i++) {
      long[] row = new long[variables.size() / 64 + 1];
      row[0] = 1;
      for (int literal : formula.xor(i)) {
        int c = column[Math.abs(literal)];
        row[c >> 6] ^= 1L << c;
        row[0] ^= literal < 0 ? 1 : 0;
      }
      echelon.add(row);
    }
    return echelon;
  }

  /**
   * A formula with the same count and no XORs. Long ones are cut into pieces, joined by new
   * variables that the old ones define.
   */
  public static Formula asClauses(Formula formula) {
    if (formula.xorCount() == 0) {
      return formula;
    }
    Formula.Builder result = Formula.builder().variables(formula.variables());
    result.project(formula.projection()).weigh(formula.weights(), formula.multiplier());
    for (int i = 0; i < formula.clauseCount(); i++) {
      result.clause(formula.clause(i));
    }
    int joint = formula.variables();
    for (int i = 0; i < formula.xorCount(); i++) {
      int[] xor = formula.xor(i);
      int from = 0;
      while (xor.length - from > PIECE) {
        int[] piece = Arrays.copyOfRange(xor, from, from + PIECE);
        piece[PIECE - 1] = - ++joint;
        forbidEvenParity(piece, result);
        from += PIECE - 2;
        xor[from] = joint;
      }
      forbidEvenParity(Arrays.copyOfRange(xor, from, xor.length), result);
    }
    return result.build();
  }

  private static void forbidEvenParity(int[] xor, Formula.Builder result) {
    int[] clause = new int[xor.length];
    for (int values = 0; values < 1 << xor.length; values++) {
      if (Integer.bitCount(values) % 2 == 0) {
        for (int i = 0; i < xor.length; i++) {
          clause[i] = (values >> i & 1) == 0 ? xor[i] : -xor[i];
        }
        result.clause(clause);
      }
    }
  }

  private static void number(int[] literals, int[] column, IntList variables) {
    for (int literal : literals) {
      int variable = Math.abs(literal);
      if (column[variable] == 0) {
        variables.add(variable);
        column[variable] = variables.size();
      }
    }
  }
}
