package org.roundmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.CountResult.Status;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.questions.Conditioner;
import org.roundmc.internal.questions.Marginals;
import org.roundmc.internal.questions.ModelSampler;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.StoppedException;

/**
 * A formula that answers many questions, and does the work that they share once, at the first that
 * needs it. Counts and marginals share theirs under any assumptions. Samples share theirs for as
 * long as the assumptions stay the same.
 *
 * <p>Any number of threads may ask at once, and it needs no closing. Each question has the
 * counter's time limit, and is cancelled by interrupting its thread. No answer depends on earlier
 * questions.
 *
 * <p>Assumptions and queries are literals as in DIMACS. Each method throws {@link
 * IllegalArgumentException} for one that the formula lacks or does not count.
 */
public final class PreparedFormula {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sampling(int[] assumptions, ModelSampler sampler) {}

  private final Formula formula;
  private final ModelCounter counter;
  private final Supplier<Engine> engines;
  private volatile @Nullable Conditioner conditioner;
  private volatile @Nullable Sampling sampling;

  PreparedFormula(Formula formula, ModelCounter counter, Supplier<Engine> engines) {
    this.formula = formula;
    this.counter = counter;
    this.engines = engines;
  }

  /**
   * Counts the models in which some literals hold. It is exact wherever marginals are.
   *
   * @param assumptions none to count all
   * @return the count, or the reason why there is none
   */
  public CountResult count(int... assumptions) {
    formula.checkCounted(assumptions);
    return ask(
        (context, watch) -> {
          Method method = counter.settings().method();
          Marginals none = new Marginals(List.of());
          if (method.triesExact() && conditioner(context).isCompiled()) {
            conditioner(context).answer(none, assumptions, context);
            return result(none, null).total();
          }
          return counter.count(formula.assuming(assumptions), context.engine(), watch);
        },
        cause -> result(new Marginals(List.of()), cause).total());
  }

  /**
   * Counts the models with each counted variable true.
   *
   * @param assumptions literals that hold in all models that are counted
   * @return a marginal for each variable of {@link Formula#projection()}, in that order
   */
  public MarginalsResult marginals(int... assumptions) {
    return answer(Marginals.ofVariables(formula), assumptions);
  }

  /**
   * Counts the models in which all literals of a query hold, for each of some queries.
   *
   * @param queries lists of literals
   * @param assumptions literals that hold in all models that are counted
   * @return a marginal for each query, in order
   */
  public MarginalsResult marginals(List<int[]> queries, int... assumptions) {
    queries.forEach(formula::checkCounted);
    return answer(new Marginals(queries.stream().map(int[]::clone).toList()), assumptions);
  }

  /**
   * Draws models independently: uniformly, or by weight. A larger number only adds to them.
   *
   * @param count how many
   * @param assumptions literals that hold in every sample
   * @return the samples and their guarantee; fewer if it was cut short
   * @throws IllegalArgumentException if there is no model, or a weight is negative
   */
  public SampleResult sample(int count, int... assumptions) {
    List<int[]> models = new ArrayList<>();
    return sample(count, models::add, assumptions).holding(models);
  }

  /**
   * Draws the same models, and keeps none of them.
   *
   * @param count how many
   * @param sink is given each on the calling thread, as its literals by rising counted variable
   * @param assumptions literals that hold in every sample
   * @return how many were drawn, and their guarantee
   * @throws IllegalArgumentException if there is no model, or a weight is negative
   */
  public SampleResult sample(long count, Consumer<int[]> sink, int... assumptions) {
    if (count < 0) {
      throw new IllegalArgumentException("the number of samples cannot be negative: " + count);
    }
    formula.checkCounted(assumptions);
    int[] counted = formula.projection();
    AtomicLong drawn = new AtomicLong();
    AtomicReference<ModelSampler> used = new AtomicReference<>();
    Status status =
        ask(
            (context, watch) -> {
              ModelSampler sampler = sampler(assumptions, context);
              used.set(sampler);
              sampler.draw(
                  count,
                  sample -> {
                    int[] literals = new int[counted.length];
                    Arrays.setAll(literals, i -> sample.get(i) ? counted[i] : -counted[i]);
                    sink.accept(literals);
                    drawn.incrementAndGet();
                  },
                  context);
              return sampler.tolerance() == 0 ? Status.EXACT : Status.APPROXIMATE;
            },
            cause -> cause);
    ModelSampler sampler = used.get();
    return new SampleResult(
        status, drawn.get(), sampler == null ? 0 : sampler.tolerance(), List.of());
  }

  private MarginalsResult answer(Marginals marginals, int[] assumptions) {
    formula.checkCounted(assumptions);
    return ask(
        (context, watch) -> {
          conditioner(context).answer(marginals, assumptions, context);
          return result(marginals, null);
        },
        cause -> result(marginals, cause));
  }

  private MarginalsResult result(Marginals marginals, @Nullable Status cutShort) {
    return new MarginalsResult(formula, counter.settings(), marginals, cutShort);
  }

  /** Threads that come at once each prepare the same, and so none waits beyond its own limit. */
  private Conditioner conditioner(Context context) {
    Conditioner known = conditioner;
    if (known == null) {
      known = Conditioner.of(formula, formula.projection().length, counter.settings(), context);
      conditioner = known;
    }
    return known;
  }

  private ModelSampler sampler(int[] assumptions, Context context) {
    Sampling known = sampling;
    if (known == null || !Arrays.equals(known.assumptions(), assumptions)) {
      ModelSampler made =
          ModelSampler.of(formula.assuming(assumptions), counter.settings(), context);
      known = new Sampling(assumptions.clone(), made);
      sampling = known;
    }
    return known.sampler();
  }

  private <T> T ask(BiFunction<Context, Watch, T> question, Function<Status, T> cutShort) {
    Engine engine = engines.get();
    Watch watch = counter.watch(engine);
    try {
      watch.check();
      Settings settings = counter.settings();
      return question.apply(settings.context(engine, CountListener.SILENT, watch), watch);
    } catch (StoppedException e) {
      return cutShort.apply(watch.status());
    } catch (OutOfMemoryError e) {
      return cutShort.apply(Status.OUT_OF_MEMORY);
    } finally {
      engine.release();
    }
  }
}
