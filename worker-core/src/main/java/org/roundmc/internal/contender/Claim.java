package org.roundmc.internal.contender;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.outcome.Bounds;

/**
 * What one contender can say. Counts and bounds include the formula's multiplier.
 *
 * @param count null until it has finished
 * @param bounds where the true count lies, but for this method's share of δ; null if nowhere yet
 * @param detail null if it has nothing to add to the output
 * @param glimpse null if it has seen no model
 */
public record Claim(
    @Nullable BigInteger count,
    boolean isExact,
    @Nullable Bounds bounds,
    @Nullable Detail detail,
    @Nullable Glimpse glimpse) {
  public static final Claim NONE = new Claim(null, false, null, null);

  /** What the output tells of one method's work. */
  public interface Detail {}

  public Claim(
      @Nullable BigInteger count,
      boolean isExact,
      @Nullable Bounds bounds,
      @Nullable Detail detail) {
    this(count, isExact, bounds, detail, null);
  }

  public Claim with(@Nullable Glimpse other) {
    return new Claim(count, isExact, bounds, detail, other);
  }

  public static Claim exact(BigInteger count) {
    return new Claim(count, true, new Bounds(count, count), null);
  }
}
