package org.roundmc.internal.strategy;

import java.io.Serializable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.hashing.HashOptions;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.util.StopSignal;

/**
 * What a count is asked to do. All but {@code split} and {@code solver} can change the result.
 *
 * @param preprocess false to count the formula as given
 */
public record Settings(
    double epsilon,
    double delta,
    long seed,
    Method method,
    Algorithm algorithm,
    boolean preprocess,
    Effort effort,
    Split split,
    CellSolver solver)
    implements Serializable {
  private static final double PART_OF_DESCENTS = 0.001;

  public static final Settings DEFAULT =
      new Settings(0.8, 0.2, 1, Method.AUTO, Algorithm.ROUNDMC, true, Effort.USUAL, Split.AUTO);

  /** Throws {@link IllegalArgumentException} with a message that is fit for a user. */
  public Settings {
    if (!(epsilon > 0) || Double.isInfinite(epsilon)) {
      throw new IllegalArgumentException("epsilon must be a number above 0, not " + epsilon);
    }
    if (!(delta > 0 && delta <= 1)) {
      throw new IllegalArgumentException("delta must be above 0 and at most 1, not " + delta);
    }
  }

  /** With the tuned solver. */
  public Settings(
      double epsilon,
      double delta,
      long seed,
      Method method,
      Algorithm algorithm,
      boolean preprocess,
      Effort effort,
      Split split) {
    this(epsilon, delta, seed, method, algorithm, preprocess, effort, split, CellSolver.TUNED);
  }

  /** For one count or question with these settings. */
  public Context context(Engine engine, CountListener listener, StopSignal stop) {
    return new Context(seed, effort, preprocess, engine, listener, stop, unused -> {});
  }

  public Settings withSolver(CellSolver other) {
    return new Settings(epsilon, delta, seed, method, algorithm, preprocess, effort, split, other);
  }

  public Settings withGuarantee(double otherEpsilon, double otherDelta) {
    return new Settings(
        otherEpsilon, otherDelta, seed, method, algorithm, preprocess, effort, split, solver);
  }

  public Settings withSeed(long other) {
    return new Settings(
        epsilon, delta, other, method, algorithm, preprocess, effort, split, solver);
  }

  public Settings withMethod(Method other) {
    return new Settings(epsilon, delta, seed, other, algorithm, preprocess, effort, split, solver);
  }

  public Settings withAlgorithm(Algorithm other) {
    return new Settings(epsilon, delta, seed, method, other, preprocess, effort, split, solver);
  }

  public Settings withPreprocessing(boolean other) {
    return new Settings(epsilon, delta, seed, method, algorithm, other, effort, split, solver);
  }

  public Settings withEffort(Effort other) {
    return new Settings(epsilon, delta, seed, method, algorithm, preprocess, other, split, solver);
  }

  public Settings withSplit(Split other) {
    return new Settings(epsilon, delta, seed, method, algorithm, preprocess, effort, other, solver);
  }

  /**
   * These settings, or exact counting where no estimate has a guarantee or fits in memory.
   *
   * @throws UncountableException if weights are negative and the user named an estimator
   */
  public Settings fitFor(Formula input) {
    boolean negative = input.weights().hasNegative() || input.multiplier().signum() < 0;
    if (negative && !method.triesExact()) {
      throw new UncountableException(
          "negative weights can cancel, so that no estimate has a guarantee; use --method exact");
    }
    return negative || (method == Method.AUTO && !allowsHashing())
        ? withMethod(Method.EXACT)
        : this;
  }

  HashOptions hashing() {
    return new HashOptions(plan(), epsilon, split, solver);
  }

  /** Whether ε is large enough for a cell to fit in memory. */
  private boolean allowsHashing() {
    return epsilon >= Plan.MIN_EPSILON;
  }

  double deltaOfSampling() {
    return (1 - PART_OF_DESCENTS) * leftByHashing();
  }

  /** Their bound pays only the logarithm of it, so beside other methods a little will do. */
  double deltaOfDescents() {
    return method == Method.BOUNDS ? delta : PART_OF_DESCENTS * leftByHashing();
  }

  /**
   * What the plan for hashing leaves of δ. Then the choice among methods may depend on their random
   * bits. The floor is far within what the paper's constants were rounded up by.
   */
  private double leftByHashing() {
    if (!allowsHashing()) {
      return delta;
    }
    return Math.max(delta - plan().chanceOfError(), 1e-9 * delta);
  }

  /** The plan for hashing. If ε is too small for that, the default's serves the bounded count. */
  private Plan plan() {
    return new Plan(algorithm, allowsHashing() ? epsilon : DEFAULT.epsilon, delta);
  }
}
