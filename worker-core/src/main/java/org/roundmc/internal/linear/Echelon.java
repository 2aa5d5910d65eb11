package org.roundmc.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * XOR rows, each reduced by the rows before it and never by those after it. Every prefix is thus in
 * echelon form, and one elimination serves all the nested cells of a repetition.
 *
 * <p>Bit 0 of a row is its right-hand side; bit c is column c. A row's pivot is its highest column,
 * so a row whose pivot is low holds only low columns.
 */
public final class Echelon {
  /** About how many words are added, or bits tested, in the time of one step. */
  private static final int WORDS_PER_STEP = 12;

  private final Meter meter;
  private final int[] variableOfColumn;
  private final List<long[]> rows;
  private final IntList pivots = new IntList();

  /** An empty system whose column c stands for {@code variables[c - 1]}. */
  public Echelon(int[] variables, Meter meter) {
    this.meter = meter;
    variableOfColumn = new int[variables.length + 1];
    System.arraycopy(variables, 0, variableOfColumn, 1, variables.length);
    rows = new ArrayList<>();
  }

  private Echelon(Echelon other, int size) {
    meter = other.meter;
    meter.addSteps(size / 4);
    variableOfColumn = other.variableOfColumn;
    rows = new ArrayList<>(other.rows.subList(0, size));
    pivots.addAll(Arrays.copyOf(other.pivots.toArray(), size));
  }

  /**
   * The first rows, as a system that can grow on its own. Rows never change, so they are shared.
   */
  public Echelon prefix(int size) {
    return new Echelon(this, size);
  }

  /** Inverts the last row's right-hand side, which gives the points that failed only that row. */
  public void negateLastRow() {
    long[] row = rows.remove(rows.size() - 1).clone();
    row[0] ^= 1;
    rows.add(row);
  }

  /** The number of rows, dependent ones included. */
  public int size() {
    return rows.size();
  }

  public int columns() {
    return variableOfColumn.length - 1;
  }

  /** Appends a row, which may be shorter than the system is wide. */
  public void add(long[] bits) {
    long[] row = Arrays.copyOf(bits, columns() / 64 + 1);
    long words = 4L * rows.size() + 16L * row.length;
    for (int i = 0; i < rows.size(); i++) {
      int pivot = pivots.get(i);
      if (pivot != 0 && (row[pivot >> 6] >>> pivot & 1) != 0) {
        xorInto(row, rows.get(i), pivot >> 6);
        words += pivot >> 6;
      }
    }
    meter.addSteps(words / WORDS_PER_STEP);
    int word = row.length - 1;
    while (word > 0 && row[word] == 0) {
      word--;
    }
    rows.add(row);
    pivots.add(64 * word + 63 - Long.numberOfLeadingZeros(row[word] | 1));
  }

  /** The points that satisfy all rows. */
  public AffineSpace solve(StopSignal stop) {
    int[] rowOfPivot = new int[columns() + 1];
    Arrays.fill(rowOfPivot, -1);
    boolean empty = false;
    int rank = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (pivots.get(i) != 0) {
        rowOfPivot[pivots.get(i)] = i;
        rank++;
      } else {
        empty |= rows.get(i)[0] != 0;
      }
    }
    int[] free = new int[columns() - rank];
    int[] basic = new int[rank];
    int words = free.length / 64 + 1;
    long[] tableau = new long[rank * words];
    // By column: a basic one's row of the tableau, or the complement of a free one's slot.
    int[] place = new int[columns() + 1];
    int slots = 0;
    for (int column = 1; column <= columns(); column++) {
      int row = rowOfPivot[column];
      if (row < 0) {
        place[column] = ~slots;
        free[slots++] = variableOfColumn[column];
        continue;
      }
      stop.check();
      int target = column - 1 - slots;
      place[column] = target;
      basic[target] = variableOfColumn[column];
      tableau[target * words + words - 1] = (rows.get(row)[0] & 1) << free.length;
      substitute(rows.get(row), column, place, tableau, words);
    }
    return new AffineSpace(free, basic, tableau, empty);
  }

  /** Writes a row in terms of the free columns; all below its pivot are already so written. */
  private void substitute(long[] row, int pivot, int[] place, long[] tableau, int words) {
    int target = place[pivot] * words;
    long bitsSet = 0;
    for (int word = 0; word <= pivot >> 6; word++) {
      bitsSet += Long.bitCount(row[word]);
      for (long bits = row[word] & (word == 0 ? ~1L : -1L); bits != 0; bits &= bits - 1) {
        int column = 64 * word + Long.numberOfTrailingZeros(bits);
        int source = place[column];
        if (source < 0) {
          tableau[target + (~source >> 6)] ^= 1L << ~source;
        } else if (column != pivot) {
          for (int w = 0; w < words; w++) {
            tableau[target + w] ^= tableau[source * words + w];
          }
        }
      }
    }
    meter.addSteps(1 + ((pivot >> 6) + bitsSet * (2 + words)) / WORDS_PER_STEP);
  }

  private static void xorInto(long[] target, long[] source, int lastWord) {
    for (int w = 0; w <= lastWord; w++) {
      target[w] ^= source[w];
    }
  }
}
