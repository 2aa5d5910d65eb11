package org.roundmc.internal.hashing.cell;

import java.io.Serializable;

/** One of the 2^rows disjoint parts into which further rows cut a cell. */
public record SubCell(int rows, int index) implements Serializable {
  public static final SubCell WHOLE = new SubCell(0, 0);
}
