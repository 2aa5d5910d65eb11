package org.roundmc;

/** How to count. Later releases may add methods. */
public enum CountMethod {
  /** Tries the methods in stages, and commits to the one that promises the answer soonest. */
  AUTO,
  /** RoundMC alone. */
  HASH,
  /** The exact counter alone, however long it takes. */
  EXACT,
  /** Sampling under an upper bound alone. */
  SAMPLE,
  /** All three at once. The count is that of the first to end, which can depend on the cores. */
  RACE,

  /** No count, but an interval and a guess, in a time that the effort scales. */
  BOUNDS
}
