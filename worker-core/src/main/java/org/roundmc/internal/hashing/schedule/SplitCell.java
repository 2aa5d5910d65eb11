package org.roundmc.internal.hashing.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.hashing.cell.SubCell;

/**
 * A cell that is being counted as disjoint sub-cells, one task for each. A sub-cell that outruns
 * its budget is split again.
 *
 * <p>A sub-cell is first counted only to a few times its fair share of the limit, or a cell far too
 * big would cost 2^k limits. The rare ones that reach their share without settling the sum are
 * counted again in full.
 */
final class SplitCell {
  /** A straggler becomes 2^this parts, so that little of the work is lost in splitting. */
  private static final int FURTHER_ROWS = 3;

  /** An int numbers the parts. */
  private static final int MAX_ROWS = 30;

  final Probe probe;

  private final List<SubCellTask> reachedShare = new ArrayList<>();
  private int found;
  private int waiting;

  SplitCell(Probe probe) {
    this.probe = probe;
  }

  /** The first tasks. */
  List<SubCellTask> cut(long seed, int repetition, int rows, long budget) {
    Probe share = probe.upTo(Math.min(probe.limit(), 4 + ((3 * probe.limit()) >> rows)));
    return split(new SubCellTask(seed, repetition, share, SubCell.WHOLE, budget), rows);
  }

  /** Takes a result, and returns the tasks that it calls for. */
  List<SubCellTask> accept(SubCellTask task, SubCellTask.Result result) {
    waiting--;
    if (!(result instanceof SubCellTask.Counted counted)) {
      return split(task, FURTHER_ROWS);
    }
    found += counted.models();
    if (counted.models() == task.probe().limit()) {
      reachedShare.add(task);
    }
    List<SubCellTask> again = new ArrayList<>();
    if (waiting == 0 && found < probe.limit()) {
      for (SubCellTask cut : reachedShare) {
        found -= cut.probe().limit();
        again.add(new SubCellTask(cut.seed(), cut.repetition(), probe, cut.part(), cut.budget()));
      }
      reachedShare.clear();
      waiting = again.size();
    }
    return again;
  }

  /** The cell's models up to the limit, once they are known. */
  OptionalInt models() {
    return waiting == 0 || found >= probe.limit()
        ? OptionalInt.of(Math.min(found, probe.limit()))
        : OptionalInt.empty();
  }

  private List<SubCellTask> split(SubCellTask task, int more) {
    SubCell whole = task.part();
    int rows = whole.rows() + more;
    long budget = rows + FURTHER_ROWS > MAX_ROWS ? Effort.UNLIMITED : task.budget();
    waiting += 1 << more;
    return IntStream.range(0, 1 << more)
        .mapToObj(i -> new SubCell(rows, whole.index() | (i << whole.rows())))
        .map(part -> new SubCellTask(task.seed(), task.repetition(), task.probe(), part, budget))
        .toList();
  }
}
