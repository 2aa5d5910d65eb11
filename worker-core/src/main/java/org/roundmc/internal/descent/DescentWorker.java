package org.roundmc.internal.descent;

import org.jspecify.annotations.Nullable;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** One core's root of the tree. Every descent leaves it as it was. */
final class DescentWorker implements Worker {
  private final DescentJob job;
  private @Nullable Trail trail;
  private @Nullable Beliefs beliefs;
  private long steps;

  DescentWorker(DescentJob job) {
    this.job = job;
  }

  @Override
  public long steps() {
    return steps;
  }

  Finding descend(DescentTask task, StopSignal stop) {
    Tree tree = job.tree(stop);
    if (trail == null || beliefs == null) {
      trail = new Trail(tree.factors);
      if (!trail.begin()) {
        return new Finding(Log2.ZERO, Log2.ZERO, true, true, 0, Strata.empty());
      }
      beliefs = new Beliefs(tree, trail, stop);
      steps += (trail.operations + beliefs.operations) / Meter.OPERATIONS_PER_STEP;
    }
    Descent descent = new Descent(tree, trail, beliefs, task, job.effort, stop);
    try {
      return descent.run();
    } finally {
      steps += descent.steps();
    }
  }
}
