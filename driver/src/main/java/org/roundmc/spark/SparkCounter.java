package org.roundmc.spark;

import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.roundmc.CountResult;
import org.roundmc.Formula;
import org.roundmc.ModelCounter;
import org.roundmc.PreparedFormula;
import org.roundmc.internal.spark.CallersSpark;

/** Counts formulas on a Spark context that belongs to the caller. */
public final class SparkCounter {
  private SparkCounter() {}

  /**
   * Does what {@link ModelCounter#count} does and gives the same count, with its tasks run by
   * Spark. Preprocessing runs on the calling thread.
   *
   * <p>The context is left running, with its settings and the caller's job group unchanged. Any
   * serializer will do, and nothing needs registering with Kryo. Several threads may count on one
   * context at once; interrupting one cancels its count alone. The count's jobs are in the caller's
   * job group, and cancelling that group cancels the count.
   *
   * @param context a running context of Spark 3.5 or 4.x, whose executors have roundmc's classes
   * @param counter ε, δ, the seed and the time limit; its number of threads is not used
   * @param formula what to count
   * @return the count, or the reason why there is none
   * @throws RuntimeException if Spark fails, as when the context is stopped; Spark's own exception
   *     is the cause
   */
  public static CountResult count(JavaSparkContext context, ModelCounter counter, Formula formula) {
    Objects.requireNonNull(context, "context");
    try (CallersSpark spark = new CallersSpark(context)) {
      return counter.countOn(formula, spark);
    }
  }

  /**
   * Does what {@link ModelCounter#prepare} does and gives the same answers, with the tasks of each
   * question run as {@link #count} runs them.
   *
   * @param context as for {@link #count}; it must run for as long as questions are asked
   * @param counter the options
   * @param formula what to ask about
   * @return what gives samples, marginals and counts under assumptions
   */
  public static PreparedFormula prepare(
      JavaSparkContext context, ModelCounter counter, Formula formula) {
    Objects.requireNonNull(context, "context");
    return counter.prepareOn(formula, () -> new CallersSpark(context));
  }
}
