package org.roundmc.internal.sampling.relaxation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Meter;

/**
 * A clause, or an XOR of which an odd number of literals are true.
 *
 * @param literals of distinct variables, in rising order, numbered as in {@link Literals}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Constraint(int[] literals, boolean xor) implements Serializable {
  /** For each of the six lowest bits of an index, the places in a word where it is set. */
  private static final long[] COLUMNS = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };

  /** A formula's clauses and XORs, without those that always hold. */
  public static List<Constraint> of(Formula formula, Meter meter) {
    List<Constraint> all = new ArrayList<>();
    IntList kept = new IntList();
    for (int i = 0; i < formula.clauseCount() + formula.xorCount(); i++) {
      boolean xor = i >= formula.clauseCount();
      int[] literals = xor ? formula.xor(i - formula.clauseCount()) : formula.clause(i);
      Arrays.sort(Literals.fromDimacs(literals));
      kept.clear();
      if (xor ? cancel(literals, kept) : distinct(literals, kept)) {
        all.add(new Constraint(kept.toArray(), xor));
      }
      meter.addOperations(32 + 8L * literals.length);
    }
    return all;
  }

  /** False if the sorted clause always holds. */
  private static boolean distinct(int[] literals, IntList kept) {
    for (int literal : literals) {
      if (kept.isEmpty() || kept.last() >> 1 != literal >> 1) {
        kept.add(literal);
      } else if (kept.last() != literal) {
        return false;
      }
    }
    return true;
  }

  /** False if the sorted XOR always holds. */
  private static boolean cancel(int[] literals, IntList kept) {
    int flip = 0;
    for (int literal : literals) {
      if (kept.isEmpty() || kept.last() >> 1 != literal >> 1) {
        kept.add(literal);
      } else {
        flip ^= kept.pop() ^ literal;
      }
    }
    if (kept.isEmpty()) {
      return flip == 0;
    }
    kept.set(0, kept.get(0) ^ flip);
    return true;
  }

  public static long[] emptyTable(int variables) {
    return new long[1 << Math.max(0, variables - 6)];
  }

  public int size() {
    return literals.length;
  }

  public int variable(int index) {
    return literals[index] >> 1;
  }

  public int[] variables() {
    int[] variables = new int[literals.length];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = variable(i);
    }
    return variables;
  }

  /** The same, with each variable v called {@code names[v]}. */
  public Constraint renamed(int[] names) {
    int[] renamed = new int[literals.length];
    for (int i = 0; i < renamed.length; i++) {
      renamed[i] = 2 * names[variable(i)] + (literals[i] & 1);
    }
    Arrays.sort(renamed);
    return new Constraint(renamed, xor);
  }

  /** Sets the bits of the entries that it forbids, in a table over a rising scope that holds it. */
  public void forbid(int[] scope, long[] table, Meter meter) {
    long word = -1;
    int mask = 0;
    int pattern = 0;
    for (int literal : literals) {
      int at = Arrays.binarySearch(scope, literal >> 1);
      if (at >= 6) {
        mask |= 1 << (at - 6);
        pattern |= (literal & 1) << (at - 6);
      } else {
        long isTrue = COLUMNS[at] ^ -(literal & 1);
        word = xor ? word ^ isTrue : word & ~isTrue;
      }
    }
    for (int i = 0; i < table.length; i++) {
      int trueOnes = (i & mask) ^ pattern;
      if (xor) {
        table[i] |= word ^ -(Integer.bitCount(trueOnes) & 1);
      } else if (trueOnes == 0) {
        table[i] |= word;
      }
    }
    meter.addOperations(8L * literals.length + table.length);
  }
}
