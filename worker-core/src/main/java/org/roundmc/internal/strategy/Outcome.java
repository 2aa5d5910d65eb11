package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.outcome.Bounds;

/**
 * What a count found. Counts and bounds include the formula's multiplier.
 *
 * @param method the one that gave the count; null, like the count, unless the status is exact or
 *     approx
 * @param bounds where the true count lies with probability 1 − δ, or surely if exact; null if a
 *     stopped count may claim nothing
 * @param hashing null if the count ended before hashing
 * @param sampling null if the count ended before trials
 */
public record Outcome(
    Status status,
    @Nullable Method method,
    @Nullable BigInteger count,
    @Nullable Bounds bounds,
    @Nullable Hashed hashing,
    @Nullable Sampled sampling) {

  /** One without trials. */
  public Outcome(
      Status status,
      @Nullable Method method,
      @Nullable BigInteger count,
      @Nullable Bounds bounds,
      @Nullable Hashed hashing) {
    this(status, method, count, bounds, hashing, null);
  }

  /** How a count ended. */
  public enum Status {
    EXACT,
    APPROX,
    /** The stop signal was raised. */
    STOPPED,
    OUT_OF_MEMORY
  }

  /** The plan, the number of hashed variables, and the finished repetitions by index. */
  public record Hashed(Plan plan, int variables, List<Repetition> repetitions) {}

  /**
   * How far the trials got.
   *
   * @param bound what the true count is surely not above
   * @param trials how many the ended rounds stand for, on average
   */
  public record Sampled(BigInteger bound, long plannedSuccesses, long successes, double trials) {}

  public static Outcome exact(BigInteger count) {
    return new Outcome(Status.EXACT, Method.EXACT, count, new Bounds(count, count), null);
  }

  /** A count that was cut short, and may claim nothing. */
  public static Outcome unknown(Status status) {
    return new Outcome(status, null, null, null, null);
  }

  /** The one that claims more: a count, then bounds from repetitions, then any bounds. */
  Outcome or(Outcome other) {
    if (count != null || other.count != null) {
      return count != null ? this : other;
    }
    boolean keep = bounds != null && (other.bounds == null || other.hashing == null);
    return new Outcome(
        status,
        null,
        null,
        keep ? bounds : other.bounds,
        hashing != null ? hashing : other.hashing,
        sampling != null ? sampling : other.sampling);
  }

  Outcome endedBy(Status cause) {
    return new Outcome(cause, method, count, bounds, hashing, sampling);
  }

  /** The finished repetitions by index; none without hashing. */
  public List<Repetition> repetitions() {
    return hashing == null ? List.of() : hashing.repetitions();
  }
}
