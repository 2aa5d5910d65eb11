package org.roundmc.internal.questions;

import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Ranges;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.StopSignal;

/** What samples and marginals share. */
public final class Questions {
  private Questions() {}

  /** Of one question. */
  public static Context context(
      Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    return new Context(
        settings.seed(),
        settings.effort(),
        settings.preprocess(),
        engine,
        listener,
        stop,
        unused -> {});
  }

  static void run(String phase, Ranges<?> ranges, Context context) {
    context.phase(
        phase,
        ranges::steps,
        () -> {
          ranges.run(context.engine(), context.budget(Budget.ALONE_MILLIS), context.stop());
          return "done";
        },
        ending -> ending);
  }
}
