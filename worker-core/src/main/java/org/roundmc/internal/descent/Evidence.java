package org.roundmc.internal.descent;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.weight.Integers;
import org.roundmc.internal.weight.Weight;

/**
 * All that descents and upper bounds have found for one count, earlier runs included, and what that
 * lets one claim. Thread-safe.
 */
final class Evidence {
  private static final String DESCENT = "descent";
  private static final String CEILING = "ceiling";

  /** Over the error of a sum of logarithms, for each bit of it. No term is negative. */
  private static final double SLACK = 1e-8;

  /** The bits that descents may be too low by if they run out of steps. */
  private static final double UNFAIR = 2;

  private final Context context;
  private final DoubleSupplier delta;
  private final Map<Rule, Series> series = new EnumMap<>(Rule.class);
  private final Map<Rule, Double> multipliers = new EnumMap<>(Rule.class);
  private final List<Formula> unweighed = new ArrayList<>();
  private double ceiling = Double.POSITIVE_INFINITY;
  private boolean signed;
  private @Nullable Claim claim;

  Evidence(DoubleSupplier delta, Context context) {
    this.delta = delta;
    this.context = context;
    for (String note : context.notes().read(CEILING)) {
      ceiling = Math.min(ceiling, Double.longBitsToDouble(Long.parseLong(note)));
    }
  }

  /** Begins a series, with the journal's part of it, unless the formula has negative weights. */
  synchronized void open(Rule rule, Formula formula) {
    claim = null;
    unweighed.add(formula);
    signed |= formula.weights().hasNegative() || formula.multiplier().signum() < 0;
    if (signed) {
      return;
    }
    Series fresh = new Series(rule, context.seed(), context.effort(), formula.clauseCount());
    for (String note : context.notes().read(DESCENT)) {
      long[] numbers = Notes.numbers(note);
      if (numbers[0] == rule.number) {
        fresh.add((int) numbers[1], Finding.of(Arrays.copyOfRange(numbers, 2, numbers.length)));
      }
    }
    series.put(rule, fresh);
    multipliers.put(rule, Integers.log2(formula.multiplier()));
  }

  synchronized List<Series> series() {
    return List.copyOf(series.values());
  }

  void add(DescentTask task, Finding finding) {
    synchronized (this) {
      claim = null;
      Objects.requireNonNull(series.get(task.rule())).add(task.number(), finding);
    }
    String name = Notes.text(task.rule().number, task.number());
    context.notes().writeSoon(DESCENT, () -> name + " " + Notes.text(finding.numbers()));
  }

  /** Takes the logarithm of a sure upper bound, with the multiplier. */
  void cap(double bound) {
    synchronized (this) {
      if (bound >= ceiling) {
        return;
      }
      claim = null;
      ceiling = bound;
    }
    context.notes().writeSoon(CEILING, () -> Notes.text(Double.doubleToLongBits(bound)));
  }

  /** The series to work on, if any has seen a model. */
  synchronized Optional<Series> leader() {
    return highestLess(Evidence::doubt);
  }

  synchronized Claim claim() {
    if (claim == null) {
      claim = work();
    }
    return claim;
  }

  private Claim work() {
    unweighed.forEach(formula -> ceiling = Math.min(ceiling, ofAllAssignments(formula)));
    unweighed.clear();
    double seen = Log2.ZERO;
    double most = ceiling;
    for (Series one : series.values()) {
      seen = Math.max(seen, one.seen() + multiplier(one));
      most = one.isWhole() ? Math.min(most, one.seen() + multiplier(one)) : most;
    }
    BigInteger upper = above(most);
    Series believed = highestLess(Evidence::luck).orElse(null);
    if (believed == null) {
      return new Claim(
          null, false, new Bounds(signed ? upper.negate() : BigInteger.ZERO, upper), null);
    }
    double least = seen;
    double share = delta.getAsDouble() / Rule.values().length;
    for (Series one : series.values()) {
      least = Math.max(least, multiplier(one) + one.lowerBound(share, least - multiplier(one)));
    }
    Series.Mean mean = believed.mean();
    double guess = Math.min(most, Math.max(least, mean.mean() + multiplier(believed)));
    return new Claim(
        null,
        false,
        new Bounds(below(Math.min(least, most)), upper),
        null,
        new Glimpse(
            below(seen),
            Log2.toInteger(guess, RoundingMode.HALF_UP),
            most <= seen ? 0 : doubt(mean) + UNFAIR * (1 - believed.fairness())));
  }

  /**
   * A poor rule is nearly always too low, however well its sums agree. So the best is the highest,
   * less so many bits.
   */
  private Optional<Series> highestLess(ToDoubleFunction<Series.Mean> bits) {
    return series.values().stream()
        .filter(one -> one.seen() > Log2.ZERO)
        .max(Comparator.comparingDouble(one -> credit(one, bits)));
  }

  private double credit(Series one, ToDoubleFunction<Series.Mean> bits) {
    Series.Mean mean = one.mean();
    return mean.mean() + multiplier(one) - bits.applyAsDouble(mean);
  }

  /** In bits. An error near 1 says only that one sum outweighs all others. */
  private static double doubt(Series.Mean mean) {
    return 3 * Math.min(1, mean.error());
  }

  /** In bits. One lucky sum is reason to give a series more steps, and not yet to believe it. */
  private static double luck(Series.Mean mean) {
    return Math.min(10, 16 * mean.error() * mean.error());
  }

  private double multiplier(Series one) {
    return Objects.requireNonNull(multipliers.get(one.rule));
  }

  /** What the count would be with no constraints, and no signs. */
  private static double ofAllAssignments(Formula formula) {
    Collection<Weight> weights = formula.weights().byVariable().values();
    int counted = formula.isProjected() ? formula.projection().length : formula.variables();
    double bits = counted - weights.size() + Integers.log2(formula.multiplier().abs());
    for (Weight weight : weights) {
      bits += Integers.log2(weight.ofTrue().abs().add(weight.ofFalse().abs()));
    }
    return bits;
  }

  private static BigInteger below(double log2) {
    return Log2.toInteger(log2 * (1 - SLACK) - SLACK, RoundingMode.CEILING);
  }

  private static BigInteger above(double log2) {
    return Log2.toInteger(log2 * (1 + SLACK) + SLACK, RoundingMode.FLOOR);
  }
}
