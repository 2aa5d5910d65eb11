package org.roundmc.internal.hashing.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.hashing.LogSatSearch;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.cell.SubCell;

/**
 * A repetition whose cells are each counted as 2^k disjoint sub-cells, one task for each.
 *
 * <p>A sub-cell is first counted only to a few times its fair share of the limit, or a cell far too
 * big would cost 2^k limits. The rare ones that reach their share without settling the sum are
 * counted again in full.
 */
final class SplitRepetition {
  private static final int PENDING = -1;

  private final long seed;
  private final int index;
  private final LogSatSearch search;
  private int[] counts = new int[0];
  private int share;
  private int found;
  private int waiting;

  SplitRepetition(long seed, int index, LogSatSearch search) {
    this.seed = seed;
    this.index = index;
    this.search = search;
  }

  /** The next round's tasks. */
  List<SubCellTask> tasks(int splitRows) {
    if (counts.length == 0) {
      counts = new int[1 << splitRows];
      Arrays.fill(counts, PENDING);
      share = Math.min(search.next().limit(), 4 + 3 * search.next().limit() / counts.length);
      found = 0;
    } else {
      for (int part = 0; part < counts.length; part++) {
        if (counts[part] == share) {
          counts[part] = PENDING;
          found -= share;
        }
      }
      share = search.next().limit();
    }
    int rows = Integer.numberOfTrailingZeros(counts.length);
    List<SubCellTask> tasks = new ArrayList<>();
    for (int part = 0; part < counts.length; part++) {
      if (counts[part] == PENDING) {
        tasks.add(new SubCellTask(seed, index, search.next().upTo(share), new SubCell(rows, part)));
      }
    }
    waiting = tasks.size();
    return tasks;
  }

  /** Takes a result of this round; true if it settles the cell. Later ones are ignored. */
  boolean accept(SubCellTask task, int models) {
    if (waiting == 0) {
      return false;
    }
    counts[task.part().index()] = models;
    found += models;
    waiting--;
    if (found < search.next().limit()
        && (waiting > 0 || Arrays.stream(counts).anyMatch(this::isCut))) {
      return false;
    }
    waiting = 0;
    counts = new int[0];
    search.record(found);
    return true;
  }

  /** Whether a task of this round still matters. */
  boolean isWaiting() {
    return waiting > 0;
  }

  int index() {
    return index;
  }

  int hint() {
    return search.hint();
  }

  boolean isDone() {
    return search.isDone();
  }

  Repetition result() {
    return search.result(index);
  }

  private boolean isCut(int count) {
    return count == share;
  }
}
