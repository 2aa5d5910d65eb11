package org.roundmc.internal.hashing.schedule;

import java.io.Serializable;

/**
 * Into how many sub-cells each cell is cut. It never changes a result.
 *
 * @param parts a power of two; 1 never splits, and 0 splits when cores would stand idle
 */
public record Split(int parts) implements Serializable {
  public static final int MAX_PARTS = 4096;
  public static final Split AUTO = new Split(0);

  public Split {
    if (parts < 0 || parts > MAX_PARTS || Integer.bitCount(parts) > 1) {
      throw new IllegalArgumentException(
          "split must be a power of two from 1 to " + MAX_PARTS + ", not " + parts);
    }
  }

  /** Not by {@code equals}, which the JVM would take some 25 ms to generate. */
  boolean isAuto() {
    return parts == 0;
  }
}
