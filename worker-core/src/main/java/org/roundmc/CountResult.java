package org.roundmc;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a count found. It is immutable, and its numbers include the formula's multiplier.
 *
 * <p>The true count lies between the bounds: surely if the result is exact, and otherwise with
 * probability at least 1 − δ. A count that was cut short has no {@link #count()}, but it has bounds
 * if more than half of its repetitions had finished, or if sampling had found its upper bound.
 */
public final class CountResult {
  /** How a count ended. */
  public enum Status {
    /** The count is the true one. */
    EXACT,
    /** With probability at least 1 − δ, the count is within a factor 1 + ε of the true one. */
    APPROXIMATE,
    /** The time limit passed. */
    TIMEOUT,
    /** The counting thread was interrupted. */
    CANCELLED,
    /** The heap was too small. */
    OUT_OF_MEMORY
  }

  private final Status status;
  private final @Nullable BigInteger count;
  private final @Nullable BigInteger lower;
  private final @Nullable BigInteger upper;

  CountResult(
      Status status,
      @Nullable BigInteger count,
      @Nullable BigInteger lower,
      @Nullable BigInteger upper) {
    this.status = status;
    this.count = count;
    this.lower = lower;
    this.upper = upper;
  }

  /** {@return how the count ended} */
  public Status status() {
    return status;
  }

  /** {@return whether the count is the true one, and no estimate} */
  public boolean isExact() {
    return status == Status.EXACT;
  }

  /** {@return the number of models, or its estimate; empty if the count was cut short} */
  public Optional<BigInteger> count() {
    return Optional.ofNullable(count);
  }

  /** {@return the least that the true count can be; empty if nothing may be claimed} */
  public Optional<BigInteger> lowerBound() {
    return Optional.ofNullable(lower);
  }

  /** {@return the most that the true count can be; empty if nothing may be claimed} */
  public Optional<BigInteger> upperBound() {
    return Optional.ofNullable(upper);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CountResult that
        && status == that.status
        && Objects.equals(count, that.count)
        && Objects.equals(lower, that.lower)
        && Objects.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return Objects.hash(status, count, lower, upper);
  }

  /** {@return a summary for people, whose form may change} */
  @Override
  public String toString() {
    return status
        + (count == null ? "" : " " + count)
        + (lower == null || isExact() ? "" : ", between " + lower + " and " + upper);
  }
}
