package org.roundmc.internal.dimacs;

import org.roundmc.Formula;

/** The most that the reader takes. Tests lower these, so as to reach them with small files. */
record Limits(int clauses, int literals, long textBytes) {
  static final Limits DEFAULT = new Limits(200_000_000, 1_000_000_000, 8L << 30);

  /** Leaves room for a factor of two from each variable that preprocessing can remove. */
  static final int MULTIPLIER_EXPONENT = Formula.MAX_VARIABLES;

  /** Of the largest multiplier; log10(2) is just below 0.30103. */
  static final int MULTIPLIER_DIGITS = (int) (MULTIPLIER_EXPONENT * 0.30103) + 1;

  /** A few bytes must not ask for minutes of multiplying. */
  static final int POWER_OF_TEN = 1_000_000;

  static final int MULTIPLIER_LINES = 100;

  /** In each part of a weight. Those of equivalent variables are written as their product. */
  static final int WEIGHT_DIGITS = 1_000_000;

  /** Of all weights together, as fractions: the count can have as many. */
  static final int WEIGHT_BITS = MULTIPLIER_EXPONENT;

  /** Formulas shrink far less than this; files made to exhaust memory shrink more. */
  static final int EXPANSION = 500;

  /** Text up to this size is harmless, however well it was compressed. */
  static final long EXPANSION_FREE_BYTES = 16L << 20;

  /** What {@code xz -9} needs. The decoder allocates whatever the file's header asks for. */
  static final int XZ_MEMORY_KIB = 65 << 10;
}
