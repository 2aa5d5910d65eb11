package org.roundmc.internal.questions;

import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.queue.Ranges;

/** What samples and marginals share. */
final class Questions {
  private Questions() {}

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
