package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.outcome.Bounds;

/**
 * What a count found. Counts and bounds include the formula's multiplier.
 *
 * @param method the one that gave the count; null, like the count, unless the status is exact or
 *     approx
 * @param bounds where the true count lies with probability 1 − δ, or surely if exact; null if a
 *     stopped count may claim nothing
 * @param details at most one of each method
 */
public record Outcome(
    Status status,
    @Nullable Method method,
    @Nullable BigInteger count,
    @Nullable Bounds bounds,
    List<Claim.Detail> details) {
  /** How a count ended. */
  public enum Status {
    EXACT,
    APPROX,
    /** The stop signal was raised. */
    STOPPED,
    OUT_OF_MEMORY
  }

  public static Outcome exact(BigInteger count) {
    return new Outcome(Status.EXACT, Method.EXACT, count, new Bounds(count, count), List.of());
  }

  /** A count that was cut short, and may claim nothing. */
  public static Outcome unknown(Status status) {
    return cutShort(status, List.of());
  }

  /** From a claim that has a count. */
  static Outcome of(Method method, Claim claim) {
    BigInteger count = Objects.requireNonNull(claim.count());
    return claim.isExact()
        ? exact(count)
        : new Outcome(Status.APPROX, method, count, claim.bounds(), details(List.of(claim)));
  }

  /** The methods' shares of δ add up to at most δ, so that all their bounds hold together. */
  static Outcome cutShort(Status status, Collection<Claim> claims) {
    Bounds bounds = null;
    for (Claim claim : claims) {
      Bounds more = claim.bounds();
      bounds = more == null ? bounds : bounds == null ? more : bounds.and(more);
    }
    return new Outcome(status, null, null, bounds, details(claims));
  }

  /** Null if that method did not get far enough to have any. */
  public <T extends Claim.Detail> @Nullable T detail(Class<T> kind) {
    for (Claim.Detail detail : details) {
      if (kind.isInstance(detail)) {
        return kind.cast(detail);
      }
    }
    return null;
  }

  private static List<Claim.Detail> details(Collection<Claim> claims) {
    List<Claim.Detail> details = new ArrayList<>();
    for (Claim claim : claims) {
      if (claim.detail() != null) {
        details.add(claim.detail());
      }
    }
    return details;
  }
}
