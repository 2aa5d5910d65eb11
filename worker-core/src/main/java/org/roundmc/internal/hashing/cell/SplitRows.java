package org.roundmc.internal.hashing.cell;

import java.nio.ByteBuffer;
import org.roundmc.Formula;
import org.roundmc.internal.linear.Echelon;
import org.roundmc.internal.util.Sha256;
import org.roundmc.internal.util.Sorting;

/**
 * The further rows that cut a cell into sub-cells. Any rows would give a partition; these each fix
 * one hashed variable, busiest first. That halves a walk as a dense row would, and unlike a dense
 * row it also leaves a search less to do. They depend on the formula alone, so all tasks agree.
 */
final class SplitRows {
  private final int[] columns;

  SplitRows(Formula formula, int[] hashed) {
    // Jeroslow and Wang's weights, multiplied so that both values of a variable must matter.
    double[] weight = new double[2 * formula.variables() + 2];
    for (int i = 0; i < formula.clauseCount(); i++) {
      int[] clause = formula.clause(i);
      for (int literal : clause) {
        weight[2 * Math.abs(literal) + (literal < 0 ? 1 : 0)] += Math.scalb(1.0, -clause.length);
      }
    }
    long[] keys = new long[hashed.length];
    for (int i = 0; i < keys.length; i++) {
      float score = (float) ((weight[2 * hashed[i]] + 0.01) * (weight[2 * hashed[i] + 1] + 0.01));
      keys[i] = (long) -Float.floatToIntBits(score) << 32 | (i + 1);
    }
    columns = Sorting.lowHalves(keys);
  }

  long fingerprint() {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * columns.length);
    bytes.asIntBuffer().put(columns);
    return ByteBuffer.wrap(Sha256.newDigest().digest(bytes.array())).getLong();
  }

  /** Bit i of {@code part} is the right-hand side of row i. */
  void append(Echelon cell, int count, int part) {
    for (int i = 0; i < count; i++) {
      // Past the last variable a row is empty, so that one side holds all and the other nothing.
      int column = i < columns.length ? columns[i] : 0;
      long[] row = new long[column / 64 + 1];
      row[column / 64] = 1L << column;
      row[0] = (row[0] & ~1L) | (part >> i & 1);
      cell.add(row);
    }
  }
}
