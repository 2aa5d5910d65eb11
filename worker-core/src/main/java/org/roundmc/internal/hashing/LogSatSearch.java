package org.roundmc.internal.hashing;

import java.util.Optional;
import java.util.OptionalInt;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.util.StopSignal;

/**
 * The paper's LogSATSearch: finds the smallest m whose cell has fewer than thresh models, given
 * that the whole formula has more. It only names the next cell to count, so that the counting can
 * happen here or across a cluster. Cells are nested, so any order of probes finds the same m.
 *
 * <p>It comes down from above, where cells are cheap. A cell's size says how far to jump, and the
 * last step counts only the half that is new. Without a hint it first gallops to where cells stop
 * being empty, asking each for just a few models.
 */
public final class LogSatSearch {
  private static final int SCOUTING_LIMIT = 4;
  private static final int TELLING_CELL = 8;
  private static final int MAX_STRIDE = 1 << 20;
  private static final int NONE = Integer.MAX_VALUE;

  private final int thresh;
  private int limit;
  private int big;
  private int small = NONE;
  private int smallCell;
  private int stride = 1;
  private int next;
  private int occupied;

  /** A hint of 0 means none. */
  public LogSatSearch(int thresh, int hashedVariables, int hint) {
    this.thresh = thresh;
    limit = hint > 0 ? thresh : Math.min(thresh, SCOUTING_LIMIT);
    next = hint > 0 ? hint : Math.max(1, hashedVariables - 2);
  }

  public boolean isDone() {
    return limit == thresh && small == big + 1;
  }

  /** A good start for another repetition, or 0 while that would be a guess. */
  public int hint() {
    boolean informed = limit == thresh && (big > 0 || smallCell >= TELLING_CELL);
    return informed ? next : 0;
  }

  /** The most rows under which it has seen a model. */
  public int occupied() {
    return occupied;
  }

  /** The largest cell that has been counted to its end, if it has a model. */
  Optional<Repetition> largestCell() {
    return small != NONE && smallCell > 0 ? Optional.of(result(0)) : Optional.empty();
  }

  /** The cell to count next. */
  public Probe next() {
    return new Probe(next, outerHalf(), limit());
  }

  /** Counts cells on one counter until it is done; false if the budget ends first. */
  public boolean run(CellCounter cells, long budget, StopSignal stop) {
    long deadline = cells.steps() + budget;
    while (!isDone()) {
      OptionalInt models = cells.count(next(), deadline - cells.steps(), stop);
      if (models.isEmpty()) {
        return false;
      }
      record(models.getAsInt());
    }
    return true;
  }

  private boolean outerHalf() {
    return next == small - 1;
  }

  private int limit() {
    return outerHalf() ? limit - smallCell : limit;
  }

  /** Takes the count that was asked for; anything from its limit up means the same. */
  public void record(int models) {
    occupied = models > 0 ? Math.max(occupied, next) : occupied;
    if (models >= limit()) {
      big = next;
    } else {
      smallCell = outerHalf() ? smallCell + models : models;
      small = next;
    }
    if (small == big + 1 && limit < thresh) {
      limit = thresh;
      big = 0;
      // Even an empty cell is now known to lie just above a few models.
      stride = 0;
    }
    if (!isDone()) {
      next = choose();
    }
  }

  public Repetition result(int index) {
    return new Repetition(index, small, smallCell);
  }

  private int choose() {
    if (small != NONE && (smallCell > 0 || stride == 0)) {
      stride = 1;
      // Overshooting costs a whole big cell, so a rough estimate gets only a short jump.
      int aim = smallCell < TELLING_CELL ? Math.min(limit, 4 * TELLING_CELL) : limit;
      int doublings = 31 - Integer.numberOfLeadingZeros(aim / Math.max(smallCell, 2));
      return Math.max(big + 1, small - Math.max(1, doublings));
    }
    int step = stride;
    stride = Math.min(2 * stride, MAX_STRIDE);
    return small == NONE ? big + step : Math.max(small - step, (big + small) / 2);
  }
}
