package org.roundmc.internal.solver;

/**
 * The values on the longest recent trail without a conflict. Deciding by them lets a stable search
 * build on its best attempt at a model (Biere and Fleury, POS 2020).
 */
final class TargetPhases {
  /** After so many restarts, a shorter trail may take over. */
  private static final int RESTARTS = 4;

  private final Assignment assignment;
  private final int[] target;
  private boolean aiming;
  private int longest;
  private int restarts;

  TargetPhases(Assignment assignment) {
    this.assignment = assignment;
    target = new int[assignment.nVars() + 1];
  }

  /** The trail was without a conflict up to this size. Returns the steps taken. */
  int reached(int size) {
    if (size <= longest) {
      return 0;
    }
    aiming = true;
    longest = size;
    for (int i = 0; i < size; i++) {
      int literal = assignment.trail.unsafeGet(i);
      target[literal >> 1] = literal;
    }
    return size / 8;
  }

  void restarted() {
    longest = ++restarts % RESTARTS == 0 ? 0 : longest;
  }

  /** Saved phases decide until the next conflict. */
  void drop() {
    aiming = false;
    longest = 0;
  }

  /** The literal to decide in place of the order's. */
  int steer(int literal) {
    return aiming && target[literal >> 1] != 0 ? target[literal >> 1] : literal;
  }
}
