package org.roundmc.internal.hashing.cell;

import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link Cover}: its parent's cube and some more literals. Here a literal is twice a
 * variable's index among the hashed ones, plus 1 if it is negated.
 */
final class Cube {
  /** Stands for a half that has no model. */
  static final Cube EMPTY = new Cube(null, new int[0], 0, null);

  final @Nullable Cube parent;
  final int depth;

  /** First the decisions, and then what they imply. */
  final int[] literals;

  final int decisions;

  /** Whether the tree keeps it, and so may keep its halves. */
  boolean kept;

  /** The hashed variables' values in one of its models, if one is known. */
  final long @Nullable [] model;

  /** The literal on which it splits; −1 until that is chosen. */
  volatile int branch = -1;

  volatile @Nullable Cube positive;
  volatile @Nullable Cube negative;

  /** For the {@link Sieve}; null until it is first needed. */
  volatile char @Nullable [] clauses;

  /** From this dimension on, those clauses let too many points through. Only a hint. */
  int tooWide = Integer.MAX_VALUE;

  Cube(@Nullable Cube parent, int[] literals, int decisions, long @Nullable [] model) {
    this.parent = parent;
    this.literals = literals;
    this.decisions = decisions;
    this.model = model;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  /** The first choice stands, since halves that different threads find must not overlap. */
  synchronized void splitOn(int literal) {
    if (branch < 0) {
      branch = literal;
    }
  }
}
