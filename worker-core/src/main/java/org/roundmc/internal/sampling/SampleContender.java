package org.roundmc.internal.sampling;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.threads.Crew;
import org.roundmc.internal.sampling.search.BoundSearch;
import org.roundmc.internal.sampling.trials.BoundNote;
import org.roundmc.internal.sampling.trials.ChosenBound;
import org.roundmc.internal.sampling.trials.Sampler;
import org.roundmc.internal.sampling.trials.StoppingRule;
import org.roundmc.internal.sampling.trials.TrialForecast;

/** Sampling as a contender: each turn is a stage of the bound, and it finishes with the trials. */
public final class SampleContender implements Contender {
  private final Reduced reduced;
  private final double epsilon;
  private final DoubleSupplier delta;
  private final Context context;
  private final Claim earlier;

  /** Set up only if needed, since the stopping rule takes time to work out. */
  private @Nullable StoppingRule rule;

  private @Nullable BoundSearch search;
  private double steps = Forecast.UNKNOWN;
  private boolean gaining;
  private int round = -1;
  private volatile Claim claim;

  /** The δ is sampling's own share. */
  public SampleContender(Reduced reduced, double epsilon, DoubleSupplier delta, Context context) {
    this.reduced = reduced;
    this.epsilon = epsilon;
    this.delta = delta;
    this.context = context;
    earlier = ClaimNote.read(context.notes());
    claim = earlier;
  }

  @Override
  public void advance() {
    BoundSearch stages = search();
    TrialForecast trials =
        context.phase(
            "upper bound",
            stages::steps,
            () -> {
              try (Crew crew = new Crew(context.engine()::threads)) {
                stages.improve(crew);
              }
              return stages.forecast();
            },
            SampleContender::describe);
    double before = steps;
    steps = trials.sighted() ? trials.steps() : Forecast.UNKNOWN;
    gaining = steps < before / 2;
    if (earlier.bounds() == null) {
      claim = new Claim(null, false, new Bounds(BigInteger.ZERO, stages.ceiling()), null);
    }
  }

  @Override
  public Forecast forecast() {
    if (search == null) {
      long first = context.effort().get(Budget.FIRST_BOUND, reduced.formula().clauseCount());
      double quick = (double) context.budget(Budget.QUICK_COUNT);
      return new Forecast(steps, Math.max(quick, Share.FIRST_BOUND.due((double) first)));
    }
    Share share = gaining ? Share.GAINING_BOUND : Share.BOUND;
    double end = (double) (search.steps() + search.nextSteps());
    return new Forecast(steps, search.isFinal() ? Forecast.NEVER : share.due(end));
  }

  @Override
  public void finish() {
    // A run that came as far as trials has found many.
    Optional<BigInteger> few =
        earlier.bounds() == null ? FewModels.count(reduced.formula(), context) : Optional.empty();
    if (few.isPresent()) {
      claim = Claim.exact(few.get());
      return;
    }
    if (epsilon < StoppingRule.MIN_EPSILON) {
      throw new UncountableException(
          "epsilon is below the limit of 0.0001 for sampling; try --method exact");
    }
    ChosenBound bound =
        BoundNote.read(context.notes(), reduced.formula(), context.effort())
            .orElseGet(this::searchToTheEnd);
    search = null;
    Sampler sampler =
        new Sampler(reduced.formula(), bound, rule(), context.seed(), context.effort());
    try {
      context.phase(
          "sampling",
          sampler::steps,
          () -> sample(sampler, bound.forecast()),
          count -> sampler.isExact() ? "visited every model" : "counted");
    } finally {
      publish(sampler);
    }
  }

  @Override
  public Claim claim() {
    Claim now = claim;
    return now.detail() instanceof Sampled sampled ? now.with(sampled.glimpse()) : now;
  }

  ChosenBound searchToTheEnd() {
    while (!search().isFinal()) {
      advance();
      if (steps >= (double) context.budget(Budget.LONG_COUNT)) {
        context.engine().warmUp();
      }
    }
    ChosenBound bound = search().chosen();
    BoundNote.write(context.notes(), bound);
    return bound;
  }

  private BigInteger sample(Sampler sampler, TrialForecast forecast) {
    CountListener listener = context.listener();
    publish(sampler);
    listener.trialsStart(forecast.steps());
    listener.tasksStart();
    return sampler.run(
        context.engine(),
        context.notes(),
        (cost, share) -> {
          listener.taskEnded(cost);
          listener.progressed(share);
          if (cost.round() > round) {
            round = cost.round();
            publish(sampler);
          }
        },
        context.stop());
  }

  /**
   * Bounds are too costly to work out after each block. The journal's stay until these catch up.
   */
  private void publish(Sampler sampler) {
    BigInteger count = sampler.count().orElse(null);
    if (count == null
        && earlier.detail() instanceof Sampled old
        && sampler.trials() < old.trials()) {
      return;
    }
    Bounds bounds = sampler.bounds();
    Sampled sampled =
        new Sampled(
            sampler.ceiling(),
            rule().successes(),
            sampler.successes(),
            sampler.trials(),
            sampler.endedSuccesses());
    claim = new Claim(count, sampler.isExact(), bounds, sampled);
    ClaimNote.write(context.notes(), bounds, sampled);
  }

  private StoppingRule rule() {
    if (rule == null) {
      rule = new StoppingRule(epsilon, delta.getAsDouble());
    }
    return rule;
  }

  private BoundSearch search() {
    if (search == null) {
      search =
          new BoundSearch(
              reduced.formula(), reduced.defined(), rule(), context.effort(), context.stop());
    }
    return search;
  }

  private static String describe(TrialForecast forecast) {
    return forecast.sighted()
        ? String.format(
            Locale.ROOT,
            "about %.1f bits above the count, for %.1e steps of trials",
            forecast.gap(),
            forecast.steps())
        : "too far above the count for a forecast";
  }
}
