package org.roundmc.internal.exact;

import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Job;

/** What the tasks of an exact count share. Each process that runs them has one cache. */
public final class ExactJob implements Job<ComponentCounter> {
  private static final long serialVersionUID = 1L;

  private final ExactProblem problem;
  private final Effort effort;
  private transient @Nullable ComponentCache cache;

  /** The cache is for this process. Any other makes one that suits its heap. */
  public ExactJob(ExactProblem problem, ComponentCache cache, Effort effort) {
    this.problem = problem;
    this.cache = cache;
    this.effort = effort;
  }

  @Override
  public ComponentCounter newWorker() {
    return new ComponentCounter(problem, cache(), effort);
  }

  @Override
  public void suitHeap(long bytes) {
    cache().allow(ComponentCache.shareOf(bytes));
  }

  private synchronized ComponentCache cache() {
    if (cache == null) {
      cache = new ComponentCache(ComponentCache.heapShare());
    }
    return cache;
  }
}
