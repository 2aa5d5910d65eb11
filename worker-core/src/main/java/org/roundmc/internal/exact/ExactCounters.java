package org.roundmc.internal.exact;

import java.util.function.ToDoubleFunction;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.preprocess.Reduced;

/**
 * The two exact counters as one contender, since they give one count. They compete by the rule by
 * which the methods do.
 */
public final class ExactCounters implements Contender {
  private final Contender components;
  private final Contender forward;
  private final Context context;

  private ExactCounters(Contender components, Contender forward, Context context) {
    this.components = components;
    this.forward = forward;
    this.context = context;
  }

  /** Only the counter of components, unless forward checking may suit the input. */
  public static Contender of(Reduced reduced, ForwardTurns turns, Context context) {
    Contender components = new ExactContender(reduced, context);
    boolean suits = turns.forecastAfter(0).due() < Forecast.NEVER;
    return suits || BranchNotes.exist(context.notes())
        ? new ExactCounters(components, new ForwardContender(turns, context), context)
        : components;
  }

  @Override
  public void advance() {
    least(Forecast::due).advance();
  }

  @Override
  public Forecast forecast() {
    Forecast one = components.forecast();
    Forecast other = forward.forecast();
    return new Forecast(Math.min(one.steps(), other.steps()), Math.min(one.due(), other.due()));
  }

  @Override
  public void finish() {
    if (BranchNotes.exist(context.notes())) {
      forward.finish();
    } else if (ExactTasks.haveNotes(context.notes())) {
      components.finish();
    }
    while (claim().count() == null) {
      Forecast rival = forward.forecast();
      boolean alone = rival.steps() == Forecast.NEVER && isLast(rival);
      if (alone || isLast(forecast())) {
        least(Forecast::steps).finish();
      } else {
        advance();
      }
    }
  }

  @Override
  public Claim claim() {
    Claim one = components.claim();
    Claim other = forward.claim();
    if (one.count() != null || other.count() != null) {
      return one.count() != null ? one : other;
    }
    Glimpse mine = one.glimpse();
    Glimpse more = other.glimpse();
    return mine == null ? other : more == null ? one : one.with(mine.and(more));
  }

  private boolean isLast(Forecast forecast) {
    return forecast.isLast(context.budget(Budget.LAST_DUE));
  }

  private Contender least(ToDoubleFunction<Forecast> measure) {
    boolean lower =
        measure.applyAsDouble(forward.forecast()) < measure.applyAsDouble(components.forecast());
    return lower ? forward : components;
  }
}
