package org.roundmc.internal.hashing.cell;

import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link Cover}: its parent's cube and some more literals. Here a literal is twice a
 * variable's index among the hashed ones, plus 1 if it is negated.
 */
final class Cube {
  /** Stands for a half that has no model. */
  static final Cube EMPTY = new Cube(null, new int[0], 0);

  final @Nullable Cube parent;
  final int depth;

  /** First the decisions, and then what they imply. */
  final int[] literals;

  final int decisions;

  /** Whether the cover keeps it, and so may keep its halves. */
  boolean kept;

  /** The hashed variables' values in one of its models, if one is known. */
  long @Nullable [] model;

  /** The literal on which it splits; −1 until that is chosen. */
  int branch = -1;

  @Nullable Cube positive;
  @Nullable Cube negative;

  /** For the {@link Sieve}; null until it is first needed. */
  char @Nullable [] clauses;

  /** From this dimension on, those clauses let too many points through. */
  int tooWide = Integer.MAX_VALUE;

  Cube(@Nullable Cube parent, int[] literals, int decisions) {
    this.parent = parent;
    this.literals = literals;
    this.decisions = decisions;
    depth = parent == null ? 0 : parent.depth + 1;
  }
}
