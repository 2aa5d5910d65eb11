package org.roundmc;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.roundmc.CountResult.Status;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;

/**
 * Counts the models of formulas on threads of this process.
 *
 * <p>A counter is immutable, and any number of threads may count with it at once. It prints
 * nothing, and needs no closing. The count depends on the version of roundmc, the formula and the
 * options, but never on the number of threads.
 */
public final class ModelCounter {
  private final Settings settings;
  private final boolean fraction;
  private final int threads;
  private final long limitNanos;

  private ModelCounter(Builder builder) {
    fraction = builder.fraction;
    Settings asked = builder.settings;
    settings =
        fraction ? asked.withMethod(Method.EXACT).withEffort(asked.effort().unrounded()) : asked;
    threads = builder.threads;
    limitNanos = builder.limitNanos;
  }

  /**
   * Starts from the command line's defaults: ε = 0.8, δ = 0.2, seed 1, a thread for each core and
   * no time limit.
   *
   * @return a new builder
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Counts one formula. To cancel, interrupt the calling thread: the status is then {@link
   * Status#CANCELLED}, and the thread stays interrupted.
   *
   * @param formula what to count
   * @return the count, or the reason why there is none
   * @throws IllegalArgumentException if the method cannot count with this formula's weights
   */
  public CountResult count(Formula formula) {
    return countOn(formula, new Threads(threads));
  }

  /**
   * Internal: how {@code org.roundmc.spark} counts on other cores. It is no part of the API.
   *
   * @param formula what to count
   * @param engine what serves its tasks
   * @return as {@link #count} does
   */
  public CountResult countOn(Formula formula, Engine engine) {
    Objects.requireNonNull(formula, "formula");
    return count(formula, engine, watch(engine));
  }

  /**
   * Readies a formula for samples, marginals and counts under assumptions. It does no work yet.
   *
   * @param formula what to ask about
   * @return what answers with this counter's options
   */
  public PreparedFormula prepare(Formula formula) {
    return prepareOn(formula, () -> new Threads(threads));
  }

  /**
   * Internal: how {@code org.roundmc.spark} prepares for other cores. It is no part of the API.
   *
   * @param formula what to ask about
   * @param engines gives one for each question, on the thread that asks
   * @return as {@link #prepare} does
   */
  public PreparedFormula prepareOn(Formula formula, Supplier<Engine> engines) {
    return new PreparedFormula(Objects.requireNonNull(formula, "formula"), this, engines);
  }

  Settings settings() {
    return settings;
  }

  Watch watch(Engine engine) {
    return new Watch(limitNanos, engine);
  }

  CountResult count(Formula formula, Engine engine, Watch watch) {
    Strategy strategy = new Strategy(formula, settings, engine, CountListener.SILENT, watch);
    Outcome outcome =
        Thread.currentThread().isInterrupted()
            ? strategy.outcome(Outcome.Status.STOPPED)
            : strategy.run();
    Status status =
        switch (outcome.status()) {
          case EXACT -> Status.EXACT;
          case APPROX -> Status.APPROXIMATE;
          case BOUNDS -> Status.BOUNDS;
          case STOPPED -> watch.status();
          case OUT_OF_MEMORY -> Status.OUT_OF_MEMORY;
        };
    return new CountResult(formula, status, outcome, fraction);
  }

  /**
   * Collects a counter's options. Each method throws {@link IllegalArgumentException} for a value
   * that it cannot take, and then changes nothing. A builder is not thread-safe.
   */
  public static final class Builder {
    private Settings settings = Settings.DEFAULT;
    private int threads = Runtime.getRuntime().availableProcessors();
    private long limitNanos = Long.MAX_VALUE;
    private boolean fraction;

    private Builder() {}

    /**
     * Sets the tolerance: the estimate is to be within a factor 1 + ε of the true count.
     *
     * @param epsilon 0.003 or more; the work grows as 1/ε²
     * @return this builder
     */
    public Builder epsilon(double epsilon) {
      if (epsilon > 0 && epsilon < Plan.MIN_EPSILON) {
        throw new IllegalArgumentException(
            "epsilon is below the limit of " + Plan.MIN_EPSILON + ": ask for an exact count");
      }
      return set(settings.withGuarantee(epsilon, settings.delta()));
    }

    /**
     * Sets the chance of missing the tolerance.
     *
     * @param delta above 0 and at most 1; the work grows as log(1/δ)
     * @return this builder
     */
    public Builder delta(double delta) {
      return set(settings.withGuarantee(settings.epsilon(), delta));
    }

    /**
     * Chooses the random hashes and trials.
     *
     * @param seed any number
     * @return this builder
     */
    public Builder seed(long seed) {
      return set(settings.withSeed(seed));
    }

    /**
     * Chooses how to count. The default is {@link CountMethod#AUTO}.
     *
     * @param method any method
     * @return this builder
     */
    public Builder method(CountMethod method) {
      return set(settings.withMethod(Method.valueOf(method.name())));
    }

    /**
     * Asks for {@link CountResult#fraction()}, as {@code --fraction} does. The method is then
     * {@link CountMethod#EXACT}, whichever was chosen, and long weights make it slower.
     *
     * @param fraction whether to count with no rounding
     * @return this builder
     */
    public Builder fraction(boolean fraction) {
      this.fraction = fraction;
      return this;
    }

    /**
     * Chooses the tight plan for hashing, as {@code --algorithm tight} does. It has the same
     * guarantee for less work, and its estimates scatter more. The default is the paper's plan.
     *
     * @param tight whether to use it
     * @return this builder
     */
    public Builder tightPlan(boolean tight) {
      return set(settings.withAlgorithm(tight ? Algorithm.TIGHT : Algorithm.ROUNDMC));
    }

    /**
     * Lets Sat4j's own search count each cell, as {@code --solver sat4j} does. It is slower, and
     * never changes the count. The default is the tuned search.
     *
     * @param sat4j whether to use it
     * @return this builder
     */
    public Builder sat4jSearch(boolean sat4j) {
      return set(settings.withSolver(sat4j ? CellSolver.SAT4J : CellSolver.TUNED));
    }

    /**
     * Multiplies the budgets of preprocessing, of the choice of method and of {@link
     * CountMethod#BOUNDS}. The default is 1.
     *
     * @param factor above 0, and at most a million
     * @return this builder
     */
    public Builder effort(double factor) {
      return set(settings.withEffort(Effort.of(factor)));
    }

    /**
     * Sets how many threads each count may keep busy.
     *
     * @param threads 1 or more
     * @return this builder
     */
    public Builder threads(int threads) {
      if (threads < 1) {
        throw new IllegalArgumentException("threads must be 1 or more, not " + threads);
      }
      this.threads = threads;
      return this;
    }

    /**
     * Limits the wall-clock time of each count, preprocessing included. One that is stopped in its
     * first seconds takes up to 0.3 s more, for its bounds.
     *
     * @param limit more than zero
     * @return this builder
     */
    public Builder timeLimit(Duration limit) {
      if (limit.isNegative() || limit.isZero()) {
        throw new IllegalArgumentException("the time limit must be above zero, not " + limit);
      }
      // Saturates, where Duration.toNanos would overflow.
      limitNanos = TimeUnit.NANOSECONDS.convert(limit);
      return this;
    }

    /** {@return a counter with these options, which later calls to this builder do not change} */
    public ModelCounter build() {
      return new ModelCounter(this);
    }

    private Builder set(Settings changed) {
      settings = changed;
      return this;
    }
  }
}
