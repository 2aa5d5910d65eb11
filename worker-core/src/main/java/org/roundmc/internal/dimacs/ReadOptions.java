package org.roundmc.internal.dimacs;

/**
 * How lenient the reader is.
 *
 * @param strict refuse what would be a warning
 */
public record ReadOptions(boolean strict, Weighting weighting) {
  public static final ReadOptions DEFAULT = new ReadOptions(false, Weighting.REFUSE);

  /** What becomes of a weighted file. */
  public enum Weighting {
    /** For callers that can take only a whole count. */
    REFUSE,
    IGNORE,
    READ
  }
}
