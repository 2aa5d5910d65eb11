package org.roundmc.internal.sweep.store;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  EXACT,
  APPROX,
  /** It ended well with an interval and no count. */
  BOUNDS,
  TIMEOUT,
  OUT_OF_MEMORY,
  ERROR;

  /** The name in the results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the run gave a count within its limits. */
  public boolean solved() {
    return this == EXACT || this == APPROX;
  }

  static Status of(String label) {
    for (Status status : values()) {
      if (status.label().equals(label)) {
        return status;
      }
    }
    throw new IllegalArgumentException("unknown status " + Text.quote(label));
  }
}
