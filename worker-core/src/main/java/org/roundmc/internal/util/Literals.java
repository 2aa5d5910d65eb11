package org.roundmc.internal.util;

/** Literals as Sat4j numbers them: 2v for the variable v, and 2v + 1 for its negation. */
public final class Literals {
  private Literals() {}

  public static int of(int variable, boolean value) {
    return value ? 2 * variable : 2 * variable + 1;
  }

  /** Converts DIMACS literals in place, and returns the same array. */
  public static int[] fromDimacs(int[] literals) {
    for (int i = 0; i < literals.length; i++) {
      int literal = literals[i];
      literals[i] = literal > 0 ? 2 * literal : 1 - 2 * literal;
    }
    return literals;
  }

  public static int toDimacs(int literal) {
    return literal % 2 == 0 ? literal >> 1 : -(literal >> 1);
  }
}
