package org.roundmc.internal.questions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Drawer;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Ranges;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.IntList;

/** A formula that is ready to give samples. Sample i is a function of the settings and i. */
public final class ModelSampler {
  /** Below this, a cell would have to hold thousands of models. */
  private static final double MIN_EPSILON = 1e-6;

  /** The most bits of samples in one task's result. */
  private static final int RESULT_BITS = 1 << 22;

  /** What each sample takes beside its own bits. */
  private static final int OVERHEAD_BITS = 512;

  private final Method method;
  private final Source source;
  private final Pool<Items<BitSet>> pool;
  private final int counted;

  private ModelSampler(Method method, Source source, int counted) {
    this.method = method;
    this.source = source;
    this.counted = counted;
    pool = new Pool<>(source);
  }

  /**
   * Preprocesses, chooses a method, and does all of its work that the samples share.
   *
   * @throws UncountableException if there is nothing to draw, or the settings rule it out
   */
  public static ModelSampler of(Formula input, Settings settings, Context context) {
    check(input, settings);
    Traced traced = Traced.of(withoutWeightless(input), false, context);
    context.listener().preprocessed(traced.formula());
    Map<Method, Drawer> drawers = drawers(traced, settings, context);
    Method method = choose(drawers, context);
    Drawer chosen = Objects.requireNonNull(drawers.get(method));
    drawers.clear();
    Source source = chosen.finish().orElseThrow(() -> noModel(input));
    return new ModelSampler(method, source, input.projection().length);
  }

  public Method method() {
    return method;
  }

  /** 0 if each model's chance is its share of the count, and otherwise the settings' ε. */
  public double tolerance() {
    return source.tolerance();
  }

  /** Gives the first so many samples to the sink, in order. Bit i is the i-th counted variable. */
  public void draw(long count, Consumer<BitSet> sink, Context context) {
    int most = Math.max(1, RESULT_BITS / (counted + OVERHEAD_BITS));
    Ranges<BitSet> ranges =
        new Ranges<>(
            pool,
            count,
            new Ranges.Shape(source.grain(), most, true),
            (index, sample) -> {
              sink.accept(sample);
              context.listener().progressed((double) (index + 1) / (double) count);
            });
    Questions.run("drawing", ranges, context);
  }

  private static void check(Formula input, Settings settings) {
    if (input.weights().hasNegative() || input.multiplier().signum() < 0) {
      throw new UncountableException(
          "the formula has negative weights, which are no chances to sample by");
    }
    if (settings.method() == Method.BOUNDS) {
      throw new UncountableException("the method 'bounds' gives no samples");
    }
    if (settings.method() == Method.HASH && settings.epsilon() < MIN_EPSILON) {
      throw new UncountableException(
          "epsilon is below the limit of 0.000001 for samples by hashing; try --method exact");
    }
    if (input.multiplier().signum() == 0) {
      throw noModel(input);
    }
  }

  private static UncountableException noModel(Formula input) {
    boolean weightless = input.multiplier().signum() == 0 || weightless(input).length > 0;
    return new UncountableException(
        "the formula is unsatisfiable"
            + (weightless ? ", or all its models weigh 0" : "")
            + ", so there is nothing to sample");
  }

  /** Then every model weighs something, and a solver can tell whether there is any. */
  private static Formula withoutWeightless(Formula input) {
    return input.assuming(Arrays.stream(weightless(input)).map(literal -> -literal).toArray());
  }

  private static int[] weightless(Formula input) {
    IntList literals = new IntList();
    input
        .weights()
        .byVariable()
        .forEach(
            (v, weight) ->
                IntStream.of(v, -v)
                    .filter(l -> weight.of(l > 0).signum() == 0)
                    .forEach(literals::add));
    return literals.toArray();
  }

  /** A race would make the samples depend on the cores, and so is run as {@code auto}. */
  private static Map<Method, Drawer> drawers(Traced traced, Settings settings, Context context) {
    Map<Method, Drawer> all = new EnumMap<>(Method.class);
    Method wanted = traced.isEmpty() ? Method.EXACT : settings.method();
    boolean choice = wanted == Method.AUTO || wanted == Method.RACE;
    if (settings.epsilon() >= MIN_EPSILON) {
      all.put(Method.HASH, new Drawers.Hash(traced, settings, context));
    }
    all.put(Method.EXACT, new Drawers.Exact(traced, !choice, context));
    all.put(Method.SAMPLE, new Drawers.Sample(traced, context));
    all.keySet().removeIf(method -> !choice && method != wanted);
    return all;
  }

  /** By the rule of {@code auto}, on one core. */
  private static Method choose(Map<Method, Drawer> drawers, Context context) {
    while (true) {
      Map.Entry<Method, Drawer> favourite = least(drawers, Forecast::steps);
      Drawer next = least(drawers, Forecast::due).getValue();
      Forecast best = new Forecast(favourite.getValue().forecast().steps(), next.forecast().due());
      if (drawers.size() == 1 || best.isLast(context.budget(Budget.LAST_DUE))) {
        return favourite.getKey();
      }
      next.advance();
    }
  }

  private static Map.Entry<Method, Drawer> least(
      Map<Method, Drawer> drawers, ToDoubleFunction<Forecast> measure) {
    return Collections.min(
        drawers.entrySet(),
        Comparator.comparingDouble(entry -> measure.applyAsDouble(entry.getValue().forecast())));
  }
}
