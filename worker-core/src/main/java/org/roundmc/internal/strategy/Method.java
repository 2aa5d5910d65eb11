package org.roundmc.internal.strategy;

import java.util.Locale;

/** How to count. */
public enum Method {
  /** Whichever promises the answer soonest, chosen by steps alone. */
  AUTO,
  /** RoundMC. */
  HASH,
  /** The exact counter. */
  EXACT,
  /** Trials under an upper bound. */
  SAMPLE,
  /** All three at once, until one has the answer. */
  RACE;

  /** The name in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
