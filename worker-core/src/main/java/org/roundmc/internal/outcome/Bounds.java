package org.roundmc.internal.outcome;

import java.math.BigInteger;

/** A closed interval that holds the true count. */
public record Bounds(BigInteger lower, BigInteger upper) {
  /** What both say. If they are apart, one has erred, and then it is the gap and both. */
  public Bounds and(Bounds other) {
    Bounds both = new Bounds(lower.max(other.lower), upper.min(other.upper));
    return both.lower.compareTo(both.upper) <= 0
        ? both
        : new Bounds(lower.min(other.lower), upper.max(other.upper));
  }
}
