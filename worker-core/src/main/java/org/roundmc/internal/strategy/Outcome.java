package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.outcome.Bounds;

/**
 * What a count found. Counts and bounds include the formula's multiplier.
 *
 * @param method the one that gave the answer; null if it was cut short
 * @param count null unless the status is exact or approx
 * @param bounds where the true count lies with probability 1 − δ, or surely if exact; null if not
 *     even the formula was read
 * @param guess within the bounds, with no guarantee; null if there is a count, or no model was seen
 * @param details at most one of each method
 */
public record Outcome(
    Status status,
    @Nullable Method method,
    @Nullable BigInteger count,
    @Nullable Bounds bounds,
    @Nullable BigInteger guess,
    List<Claim.Detail> details) {
  /** How a count ended. */
  public enum Status {
    EXACT,
    APPROX,

    /** Only bounds were asked for. */
    BOUNDS,
    /** The stop signal was raised. */
    STOPPED,
    OUT_OF_MEMORY
  }

  public static Outcome exact(BigInteger count) {
    return new Outcome(
        Status.EXACT, Method.EXACT, count, new Bounds(count, count), null, List.of());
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
        : new Outcome(Status.APPROX, method, count, claim.bounds(), null, details(List.of(claim)));
  }

  /** The answer of {@link Method#BOUNDS}. */
  static Outcome bounded(Claim claim) {
    Outcome all = cutShort(Status.BOUNDS, List.of(claim));
    return new Outcome(Status.BOUNDS, Method.BOUNDS, null, all.bounds, all.guess, List.of());
  }

  /** The methods' shares of δ add up to at most δ, so that all their bounds hold together. */
  static Outcome cutShort(Status status, Collection<Claim> claims) {
    Bounds bounds = null;
    List<Glimpse> glimpses = new ArrayList<>();
    for (Claim claim : claims) {
      Bounds more = claim.bounds();
      bounds = more == null ? bounds : bounds == null ? more : bounds.and(more);
      if (claim.glimpse() != null) {
        glimpses.add(claim.glimpse());
      }
    }
    if (bounds == null || glimpses.isEmpty()) {
      return new Outcome(status, null, null, bounds, null, details(claims));
    }
    BigInteger seen = glimpses.stream().map(Glimpse::seen).reduce(BigInteger.ZERO, BigInteger::max);
    bounds = bounds.and(new Bounds(seen, bounds.upper().max(seen)));
    BigInteger guess =
        Glimpse.guess(glimpses, bounds.lower()).max(bounds.lower()).min(bounds.upper());
    return new Outcome(status, null, null, bounds, guess, details(claims));
  }

  /** For an answer that came too late to be printed. Its bounds still hold. */
  public Outcome withoutAnswer(Status cause) {
    return new Outcome(cause, null, null, bounds, count == null ? guess : count, List.of());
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
