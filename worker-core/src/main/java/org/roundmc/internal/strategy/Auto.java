package org.roundmc.internal.strategy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.sampling.trials.TrialForecast;

/**
 * Chooses the method. No cost is known beforehand, so it asks of ever longer <i>horizons</i>
 * whether some method would end within that many steps. Hashing answers with a pilot repetition,
 * sampling with its forecast, and the exact counter by trying; each gets a share of the horizon,
 * and keeps what it found. All is measured in steps, so the choice is the same on every machine.
 *
 * <p>The guarantee is untouched: the answer is exact, or what that method alone would give, and the
 * two estimators share δ.
 */
final class Auto {
  private static final double GROWTH = 3;
  private static final double EXACT_SHARE = 0.15;

  /** For a formula that seldom splits, while an estimator is in sight. */
  private static final double HIDDEN_SHARE = 0.03;

  /** Once the pilot has proved slow. Where models come easily, listing gives up long before. */
  private static final double LISTING_SHARE = 0.2;

  private static final double BOUND_SHARE = 0.05;

  /** The bound gets this many times its share while each stage takes much off its forecast. */
  private static final double PROMISING = 3;

  /** A forecast this far beyond the last horizon is a month or so of one core. */
  private static final double HOPELESS = 100_000;

  /** While all are hopeless and one gains, the horizon may pass the last by this much. */
  private static final double OVERTIME = 30;

  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  /** A method, and why it was chosen, in words. */
  record Choice(Method method, String reason) {}

  private final Context context;
  private final @Nullable HashStage hashing;
  private final ExactStage exact;

  /** Set up only if needed, since its stopping rule takes time to work out. */
  private final Supplier<SampleStage> sampling;

  private final ExactForecast exactForecast = new ExactForecast();
  private double hashSteps = UNKNOWN;
  private double sampleSteps = UNKNOWN;
  private boolean samplingGains;

  /** Hashing is null where it would need too many variables for the weights. */
  Auto(
      Context context,
      @Nullable HashStage hashing,
      ExactStage exact,
      Supplier<SampleStage> sampling) {
    this.context = context;
    this.hashing = hashing;
    this.exact = exact;
    this.sampling = sampling;
  }

  /** Runs the stages, and then has the chosen method finish, unless one of them counted exactly. */
  Outcome run(Function<Choice, Outcome> finish) {
    Optional<BigInteger> count = hashing == null ? Optional.empty() : hashing.boundedCount();
    double horizon = (double) context.budget(Budget.FIRST_HORIZON);
    while (count.isEmpty()) {
      count = stage(horizon);
      Optional<Choice> choice = count.isEmpty() ? choose(horizon) : Optional.empty();
      if (choice.isPresent()) {
        return finish.apply(choice.get());
      }
      if (!isEarly(horizon)) {
        context.engine().warmUp();
      }
      horizon = Math.min(GROWTH * horizon, Math.max(horizon, estimatorSteps()));
    }
    return Outcome.exact(count.get());
  }

  private Optional<BigInteger> stage(double horizon) {
    Optional<BigInteger> count = hashing == null ? Optional.empty() : tryHashing(hashing, horizon);
    if (count.isEmpty() && isHashingQuick() && hashSteps <= horizon) {
      return glance();
    }
    return count
        .or(this::tryIfNarrow)
        .or(
            () -> {
              trySampling(Math.min(horizon, estimatorSteps()));
              return tryExactly(Math.min(horizon, estimatorSteps()));
            });
  }

  /**
   * Hashing is about to be chosen and will not take long, so the exact counter gets only enough for
   * an easy formula, and nothing if it would spend that on getting ready.
   */
  private Optional<BigInteger> glance() {
    double share = exact.isMostlyHidden() ? 0 : EXACT_SHARE / 2;
    long allowed = context.budget(Budget.EXACT_GLANCE) + (long) (share * hashSteps);
    return 2 * exact.stepsToStart() <= allowed ? exact.glance(allowed) : Optional.empty();
  }

  /** A narrow formula is sure to yield soon, and an exact count is worth a short wait. */
  private Optional<BigInteger> tryIfNarrow() {
    Optional<BigInteger> count = exact.advance(context.budget(Budget.EXACT_LEAST));
    return count.isEmpty() && !isHashingQuick() && exact.isNarrow()
        ? exact.advance(context.budget(Budget.EXACT_NARROW))
        : count;
  }

  private boolean isHashingQuick() {
    return hashSteps <= (double) context.budget(Budget.QUICK_HASHING);
  }

  private Optional<BigInteger> tryHashing(HashStage hashing, double horizon) {
    Plan plan = hashing.plan();
    // With few repetitions the pilot is most of hashing, and gets no more than its rivals.
    double turn = horizon * Math.min(2.0 / plan.repetitions(), 2 * EXACT_SHARE);
    double most = (double) context.budget(Budget.PILOT);
    boolean done = hashing.pilot((long) Math.min(turn, most));
    if (!done && hashing.isPilotClosingIn()) {
      done = hashing.pilot((long) Math.min(2 * turn, most));
    }
    if (!done) {
      return isEarly(horizon)
          ? Optional.empty()
          : hashing.listIfFew((long) (LISTING_SHARE * Math.min(horizon, sampleSteps)));
    }
    long others = hashing.costOfOthers();
    hashSteps = (double) others;
    return hashing.listIfFew(context.budget(Budget.EXACT_LEAST) + 2 * others);
  }

  private boolean isEarly(double horizon) {
    return horizon < (double) context.budget(Budget.LONG_COUNT);
  }

  private void trySampling(double horizon) {
    if (isHashingQuick()
        || (double) sampling.get().firstSteps() > 2 * BOUND_SHARE * horizon
        || sampling.get().hasFinalBound()) {
      samplingGains = false;
      return;
    }
    double before = sampleSteps;
    boolean promising = samplingGains && before < HOPELESS * horizon;
    TrialForecast forecast =
        sampling.get().advance((long) (BOUND_SHARE * horizon * (promising ? PROMISING : 1)));
    sampleSteps = forecast.sighted() ? forecast.steps() : UNKNOWN;
    samplingGains = sampleSteps < before / GROWTH;
  }

  private Optional<BigInteger> tryExactly(double horizon) {
    boolean early = isEarly(horizon);
    boolean rivalled = early || estimatorSteps() < GROWTH * GROWTH * horizon;
    double usual = early ? EXACT_SHARE / 2 : EXACT_SHARE;
    double share = rivalled && exact.isMostlyHidden() ? HIDDEN_SHARE : usual;
    long allowed = context.budget(Budget.EXACT_LEAST) + (long) (share * horizon);
    while (true) {
      boolean prepared = exact.isPrepared();
      Optional<BigInteger> count = exact.advance(allowed);
      if (prepared != exact.isPrepared()) {
        exactForecast.restart();
      }
      exactForecast.observe(exact.stepsOfAttempt(), exact.fractionDone());
      // While it promises to end well before the horizon it goes on, but never past it.
      if (count.isPresent()
          || 2 * exactForecast.remaining() >= horizon
          || (double) allowed >= horizon) {
        return count;
      }
      allowed = (long) Math.min(horizon + 1, 2.0 * (double) exact.steps());
    }
  }

  private Optional<Choice> choose(double horizon) {
    double last = (double) context.budget(Budget.LAST_HORIZON);
    double exactSteps = exactForecast.remaining();
    if (estimatorSteps() <= horizon) {
      return Optional.of(estimator(""));
    }
    if (horizon < last) {
      return Optional.empty();
    }
    String advice = "; --method race or a higher --effort may find a quicker way";
    if (Math.min(exactSteps, estimatorSteps()) < HOPELESS * last) {
      return Optional.of(
          exactSteps < estimatorSteps()
              ? new Choice(Method.EXACT, forecast(exactSteps) + advice)
              : estimator(advice));
    }
    if ((exactForecast.isGaining() || samplingGains) && horizon < OVERTIME * last) {
      return Optional.empty();
    }
    return Optional.of(
        new Choice(
            hashing == null ? Method.EXACT : Method.HASH,
            "no method looks hopeful, and it has no forecast against it" + advice));
  }

  private Choice estimator(String advice) {
    return new Choice(
        hashSteps <= sampleSteps ? Method.HASH : Method.SAMPLE,
        forecast(estimatorSteps()) + advice);
  }

  private double estimatorSteps() {
    return Math.min(hashSteps, sampleSteps);
  }

  private static String forecast(double steps) {
    return "its forecast of "
        + new BigDecimal(steps, new MathContext(2)).toPlainString()
        + " steps is the least";
  }
}
