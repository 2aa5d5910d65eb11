package org.roundmc.internal.dimacs;

import org.jspecify.annotations.Nullable;

/**
 * How lenient the reader is.
 *
 * @param strict refuse what would be a warning
 * @param missing null for the rule of the file's format
 * @param names is given those that the comments hold; null to skip them
 */
public record ReadOptions(
    boolean strict,
    Weighting weighting,
    @Nullable MissingWeight missing,
    @Nullable VariableNames names,
    Replacements replacements) {
  public static final ReadOptions DEFAULT = new ReadOptions(false, Weighting.REFUSE);

  public ReadOptions(boolean strict, Weighting weighting) {
    this(strict, weighting, null);
  }

  public ReadOptions(boolean strict, Weighting weighting, @Nullable MissingWeight missing) {
    this(strict, weighting, missing, null, Replacements.NONE);
  }

  /** What a literal with no weight gets. */
  public enum MissingWeight {
    /** 1 minus its negation's, or 1 if that has none either. */
    COMPLEMENT,
    ONE,
    /** 1 minus its negation's, or 0.5. Even a file with no weight at all is then weighted. */
    HALF
  }

  /** What becomes of a weighted file. */
  public enum Weighting {
    /** For callers that can take only a whole count. */
    REFUSE,
    IGNORE,
    READ
  }
}
