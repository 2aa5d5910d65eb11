package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.sampling.search.BoundSearch;
import org.roundmc.internal.sampling.trials.Sampler;
import org.roundmc.internal.sampling.trials.StoppingRule;
import org.roundmc.internal.sampling.trials.TrialForecast;
import org.roundmc.internal.strategy.Outcome.Status;

/**
 * Sampling as a count runs it: the bound in turns, and then the trials. However the turns fall, the
 * trials run under the same bound, and so give the same count.
 */
final class SampleStage {
  private final Context context;
  private final Formula formula;
  private final StoppingRule rule;
  private final BoundSearch search;
  private @Nullable Sampler sampler;

  /** The settings must {@linkplain Settings#allowsSampling allow sampling}. */
  SampleStage(Reduced reduced, Context context) {
    this.context = context;
    formula = reduced.formula();
    Settings settings = context.settings();
    rule = new StoppingRule(settings.epsilon(), settings.deltaOfSampling());
    search = new BoundSearch(formula, reduced.defined(), rule, settings.effort(), context.stop());
  }

  /** Improves the bound while it stays within about so many steps in all; at least once. */
  TrialForecast advance(long total) {
    if (!wantsStage(total)) {
      return search.forecast();
    }
    return context.phase(
        "upper bound",
        search::steps,
        () -> {
          while (wantsStage(total)) {
            search.improve();
          }
          return search.forecast();
        },
        SampleStage::describe);
  }

  /** About what the first stage costs, which no turn is too short for. */
  long firstSteps() {
    return context.settings().effort().get(Budget.FIRST_BOUND, formula.clauseCount());
  }

  /** Whether further turns would leave the forecast as it is. */
  boolean hasFinalBound() {
    return search.isFinal();
  }

  /** Runs the remaining stages of the bound, and then the trials on all cores. */
  Outcome finish() {
    TrialForecast forecast = advance(Long.MAX_VALUE);
    Sampler trials = search.sampler(context.settings().seed());
    sampler = trials;
    CountListener listener = context.listener();
    context.phase(
        "sampling",
        trials::steps,
        () -> {
          listener.samplingStarts(forecast);
          listener.tasksStart();
          return trials.run(
              context.engine(),
              context.notes(),
              (cost, share) -> {
                listener.taskEnded(cost);
                listener.progressed(share);
              },
              context.stop());
        },
        count -> trials.isExact() ? "visited every model" : "counted");
    return outcome(Status.STOPPED);
  }

  /** The count if it is known; otherwise what a count that ended thus may claim. */
  Outcome outcome(Status cutShort) {
    if (sampler == null) {
      Bounds sure = search.hasBound() ? new Bounds(BigInteger.ZERO, search.ceiling()) : null;
      return new Outcome(cutShort, null, null, sure, null);
    }
    BigInteger count = sampler.count().orElse(null);
    if (count != null && sampler.isExact()) {
      return Outcome.exact(count);
    }
    return new Outcome(
        count != null ? Status.APPROX : cutShort,
        count != null ? Method.SAMPLE : null,
        count,
        sampler.bounds(),
        null,
        new Outcome.Sampled(
            search.ceiling(), rule.successes(), sampler.successes(), sampler.trials()));
  }

  private boolean wantsStage(long total) {
    return !search.hasBound()
        || (!search.isFinal() && search.steps() + search.nextSteps() <= total);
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
