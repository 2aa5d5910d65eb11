package org.roundmc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.weight.Decimals;
import org.roundmc.internal.weight.Integers;

/**
 * What a count found. It is immutable, and its numbers include the formula's multiplier.
 *
 * <p>The true count lies between the bounds: surely if the result is exact, and otherwise with
 * probability at least 1 − δ. A count that was cut short has no {@link #count()}, but it has
 * bounds, and a {@link #guess()} if it has seen a model.
 *
 * <p>The count of a weighted formula is no whole number. Only {@link #decimalCount()}, its bounds
 * and {@link #fraction()} give it; the methods that return integers throw {@link
 * IllegalStateException} rather than round.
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
    OUT_OF_MEMORY,

    /** {@link CountMethod#BOUNDS} came to its end, so there are bounds but no count. */
    BOUNDS
  }

  /**
   * An exact count in lowest terms.
   *
   * @param numerator of any sign
   * @param denominator above 0
   */
  public record Fraction(BigInteger numerator, BigInteger denominator) {
    /** {@return such as 7/2, or 7 for 7/1} */
    @Override
    public String toString() {
      return denominator.equals(BigInteger.ONE)
          ? numerator.toString()
          : numerator + "/" + denominator;
    }
  }

  private final Status status;
  private final @Nullable BigInteger count;
  private final @Nullable BigInteger lower;
  private final @Nullable BigInteger upper;
  private final @Nullable BigInteger guess;

  /** What those are divided by; null for a formula without weights. */
  private final @Nullable BigInteger divisor;

  private final @Nullable Fraction fraction;

  /** With {@code unrounded}, an exact count has lost no digit to floating point. */
  CountResult(Formula formula, Status status, Outcome outcome, boolean unrounded) {
    this.status = status;
    count = outcome.count();
    guess = outcome.guess();
    Bounds bounds = outcome.bounds();
    lower = bounds == null ? null : bounds.lower();
    upper = bounds == null ? null : bounds.upper();
    divisor = formula.isWeighted() ? formula.weights().divisor() : null;
    if (count != null && status == Status.EXACT && (unrounded || divisor == null)) {
      BigInteger below = formula.weights().divisor();
      BigInteger common = Integers.gcd(count, below);
      fraction = new Fraction(count.divide(common), below.divide(common));
    } else {
      fraction = null;
    }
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
    return whole(count);
  }

  /** {@return the least that the true count can be} */
  public Optional<BigInteger> lowerBound() {
    return whole(lower);
  }

  /** {@return the most that the true count can be} */
  public Optional<BigInteger> upperBound() {
    return whole(upper);
  }

  /** {@return a guess with no guarantee; empty if there is a count, or no model was seen} */
  public Optional<BigInteger> guess() {
    return whole(guess);
  }

  /** {@return whether the formula has weights, so that only the decimal methods apply} */
  public boolean isWeighted() {
    return divisor != null;
  }

  /**
   * {@return the count of any formula; empty if it was cut short} It has all its digits without
   * weights, and is rounded to 16 significant digits with them.
   */
  public Optional<BigDecimal> decimalCount() {
    return decimal(count, Decimals::nearest);
  }

  /** {@return the least that the true count of any formula can be, or an exact count itself} */
  public Optional<BigDecimal> decimalLowerBound() {
    return isExact() ? decimalCount() : decimal(lower, Decimals::below);
  }

  /** {@return the most that the true count of any formula can be, or an exact count itself} */
  public Optional<BigDecimal> decimalUpperBound() {
    return isExact() ? decimalCount() : decimal(upper, Decimals::above);
  }

  /** {@return the {@link #guess()} for any formula} */
  public Optional<BigDecimal> decimalGuess() {
    return decimal(guess, Decimals::nearest);
  }

  /**
   * {@return an exact count with no rounding; empty for any other} With weights it is there only
   * after {@link ModelCounter.Builder#fraction}.
   */
  public Optional<Fraction> fraction() {
    return Optional.ofNullable(fraction);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CountResult that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  /** {@return a summary for people, whose form may change} */
  @Override
  public String toString() {
    return status
        + decimalCount().map(value -> " " + value).orElse("")
        + (lower == null || isExact()
            ? ""
            : ", between "
                + decimalLowerBound().orElseThrow()
                + " and "
                + decimalUpperBound().orElseThrow())
        + decimalGuess().map(value -> ", guessed at " + value).orElse("");
  }

  private List<Object> values() {
    return List.of(
        status,
        isWeighted(),
        decimalCount(),
        decimalLowerBound(),
        decimalUpperBound(),
        decimalGuess(),
        fraction());
  }

  private Optional<BigInteger> whole(@Nullable BigInteger value) {
    if (isWeighted()) {
      throw new IllegalStateException("the formula has weights: use decimalCount() and its bounds");
    }
    return Optional.ofNullable(value);
  }

  private Optional<BigDecimal> decimal(
      @Nullable BigInteger value, BiFunction<BigInteger, BigInteger, BigDecimal> quotient) {
    if (value == null) {
      return Optional.empty();
    }
    return Optional.of(divisor == null ? new BigDecimal(value) : quotient.apply(value, divisor));
  }
}
