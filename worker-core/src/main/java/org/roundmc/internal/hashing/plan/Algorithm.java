package org.roundmc.internal.hashing.plan;

import java.util.Locale;

/** How cells become estimates, and how many of them are needed. */
public enum Algorithm {
  /** The paper's Algorithm 3. */
  ROUNDMC,
  /** The paper's baseline: the same cells, no rounding, more repetitions. */
  APPROXMC4,
  /** Algorithm 3 with the thresh, round value and t of a sharper analysis. */
  TIGHT;

  /** The name in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
