package org.roundmc.internal.solver;

import java.util.Arrays;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.util.IntList;

/**
 * Gauss-Jordan elimination inside the search, in the simplex way (Han and Jiang, CAV 2012).
 *
 * <p>Each row gives one basic variable in terms of the free ones, so it is only n − m bits wide:
 * most often one word. A row whose basic variable is assigned pivots on an unassigned slot. A row
 * with no such slot left is closed: it has propagated or been checked, it cannot change, and it
 * serves as a reason. Only open rows are ever touched, and backtracking undoes no pivot.
 */
final class XorMatrix {
  private static final int ABSENT = Integer.MIN_VALUE;

  private final Assignment assignment;
  private final int guard;
  private final int words;
  private final int dimension;
  private final long[] rows;
  private final int[] basic;
  private final int[] free;

  /** By variable: its row, or the complement of its slot. */
  private final int[] place;

  private final long[] unassigned;
  private final long[] values;
  private final int[] closedAt;
  private final int[] explanation;

  /** Pairs of a slot and the level at which it was assigned. */
  private final IntList assignedSlots = new IntList();

  private final IntList assignedBasics = new IntList();

  /** Rows below this are open; the others are a stack, latest first. */
  private int open;

  private int head;
  private boolean changed = true;
  private long steps;

  /** {@code guard} is a false literal to add to every reason, or 0 if the rows always hold. */
  XorMatrix(AffineSpace space, Assignment assignment, int guard) {
    this.assignment = assignment;
    this.guard = guard;
    words = space.words();
    dimension = space.dimension();
    rows = space.tableau();
    open = space.rank();
    basic = new int[open];
    free = new int[dimension];
    closedAt = new int[open];
    explanation = new int[dimension + 3];
    unassigned = new long[words];
    values = new long[words];
    values[dimension >> 6] = 1L << dimension;
    place = new int[assignment.nVars() + 1];
    Arrays.fill(place, ABSENT);
    for (int row = 0; row < open; row++) {
      basic[row] = space.basic(row);
      place[basic[row]] = row;
    }
    for (int slot = 0; slot < dimension; slot++) {
      free[slot] = space.free(slot);
      place[free[slot]] = ~slot;
      unassigned[slot >> 6] |= 1L << slot;
    }
  }

  /** Takes in the new part of the trail and assigns what follows; returns a conflict, if any. */
  int propagate() {
    assignedBasics.clear();
    for (int size = assignment.trail.size(); head < size; head++) {
      int variable = assignment.trail.unsafeGet(head) >> 1;
      int at = place[variable];
      if (at < 0) {
        if (at != ABSENT) {
          assignSlot(~at);
        }
      } else if (at < open) {
        assignedBasics.add(variable);
      }
    }
    for (int i = 0; i < assignedBasics.size(); i++) {
      int variable = assignedBasics.get(i);
      int row = place[variable];
      int slot = unassignedSlot(row);
      if (slot >= 0) {
        pivot(row, slot);
      } else if (assignment.isFalsified(implied(row))) {
        return -2 - close(row);
      } else {
        close(row);
      }
    }
    if (changed) {
      changed = false;
      propagateUnitRows();
    }
    return ClauseStore.NO_CONFLICT;
  }

  /** Follows the solver back to a level, with the trail already cut. */
  void backtrack(int level) {
    while (open < basic.length && closedAt[open] > level) {
      open++;
    }
    while (!assignedSlots.isEmpty() && assignedSlots.last() > level) {
      assignedSlots.pop();
      int slot = assignedSlots.pop();
      unassigned[slot >> 6] |= 1L << slot;
      values[slot >> 6] &= ~(1L << slot);
    }
    head = Math.min(head, assignment.trail.size());
    if (level < (guard == 0 ? 0 : 1)) {
      head = 0;
      changed = true;
    }
  }

  /** The false literals of a closed row's variables, after their number. Valid until next asked. */
  int[] explain(int reason) {
    int row = -2 - reason;
    int size = 0;
    explanation[++size] = assignment.falseLiteral(basic[row]);
    for (int w = 0; w < words; w++) {
      for (long bits = rows[row * words + w]; bits != 0; bits &= bits - 1) {
        int slot = 64 * w + Long.numberOfTrailingZeros(bits);
        if (slot < dimension) {
          explanation[++size] = assignment.falseLiteral(free[slot]);
        }
      }
    }
    if (guard != 0) {
      explanation[++size] = guard;
    }
    explanation[0] = size;
    return explanation;
  }

  /** The work done since last asked. */
  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  private void propagateUnitRows() {
    steps += 1 + open / 4;
    long first = unassigned[0];
    for (int row = open - 1; row >= 0; row--) {
      if ((rows[row * words] & first) == 0 && unassignedSlot(row) < 0) {
        int literal = implied(row);
        assignment.assign(literal, -2 - close(row));
      }
    }
  }

  private void assignSlot(int slot) {
    unassigned[slot >> 6] &= ~(1L << slot);
    if (assignment.isSatisfied(2 * free[slot])) {
      values[slot >> 6] |= 1L << slot;
    }
    assignedSlots.add(slot);
    assignedSlots.add(assignment.decisionLevel);
    changed = true;
  }

  private int unassignedSlot(int row) {
    for (int w = 0; w < words; w++) {
      long bits = rows[row * words + w] & unassigned[w];
      if (bits != 0) {
        return 64 * w + Long.numberOfTrailingZeros(bits);
      }
    }
    return -1;
  }

  /** The literal of the basic variable that the assigned slots ask for. */
  private int implied(int row) {
    long sum = 0;
    for (int w = 0; w < words; w++) {
      sum ^= rows[row * words + w] & values[w];
    }
    return 2 * basic[row] + (~Long.bitCount(sum) & 1);
  }

  /** Swaps an assigned basic variable with an unassigned free one. The row's bits stay the same. */
  private void pivot(int row, int slot) {
    steps += 4 + (long) open * words / 4;
    if (words == 1) {
      long kept = rows[row];
      long rest = kept & ~(1L << slot);
      for (int other = 0; other < open; other++) {
        rows[other] ^= rest & -(rows[other] >>> slot & 1);
      }
      rows[row] = kept;
    } else {
      eliminateWide(row, slot);
    }
    int entering = free[slot];
    free[slot] = basic[row];
    place[free[slot]] = ~slot;
    basic[row] = entering;
    place[entering] = row;
    assignSlot(slot);
  }

  private void eliminateWide(int row, int slot) {
    int source = row * words;
    int word = slot >> 6;
    long bit = 1L << slot;
    for (int target = 0; target < open * words; target += words) {
      if ((rows[target + word] & bit) != 0 && target != source) {
        for (int w = 0; w < words; w++) {
          rows[target + w] ^= rows[source + w];
        }
        rows[target + word] |= bit;
      }
    }
  }

  /** Moves a row onto the stack of closed ones, and returns where it now stays. */
  private int close(int row) {
    int last = --open;
    for (int w = 0; w < words; w++) {
      long bits = rows[row * words + w];
      rows[row * words + w] = rows[last * words + w];
      rows[last * words + w] = bits;
    }
    int variable = basic[row];
    basic[row] = basic[last];
    place[basic[row]] = row;
    basic[last] = variable;
    place[variable] = last;
    closedAt[last] = assignment.decisionLevel;
    steps += 2;
    return last;
  }
}
