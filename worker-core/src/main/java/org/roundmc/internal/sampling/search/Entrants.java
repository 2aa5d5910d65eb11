package org.roundmc.internal.sampling.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.roundmc.internal.queue.threads.Crew;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.relaxation.Relaxation.Relaxed;
import org.roundmc.internal.sampling.search.EliminationOrders.Ordered;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;
import org.roundmc.internal.util.StopSignal;

/**
 * The orders that the tournament tries, each with small tables. Other threads work out those that
 * are likely to come next. Such work is used only if it is just what the tournament would have got,
 * so the search is the same on any cores.
 */
final class Entrants {
  /**
   * What all orders of a stage are tried under.
   *
   * @param iBound the size of their tables
   * @param budget that of the stage
   */
  record Terms(Relaxed relaxed, int iBound, long budget) {
    /** An order starts within the stage's first part, and so has at least the rest. */
    long leastAllowed() {
      return budget * (100 - Tuning.COMPARING_PERCENT) / 100;
    }

    boolean isLike(Terms other) {
      return iBound == other.iBound && budget == other.budget && relaxed.isLike(other.relaxed);
    }
  }

  /** An order's bound, and the steps that it took. */
  record Tried(Prospect prospect, long steps, Terms terms) {}

  private final EliminationOrders orders;
  private final Incumbent incumbent;
  private final StopSignal stop;
  private final SplitMix random = new SplitMix(0);
  private final List<Heuristic> drawn = new ArrayList<>();
  private final Map<Integer, Tried> ahead = new ConcurrentHashMap<>();
  private int taken;

  Entrants(EliminationOrders orders, Incumbent incumbent, StopSignal stop) {
    this.orders = orders;
    this.incumbent = incumbent;
    this.stop = stop;
  }

  /** How many have entered. */
  int taken() {
    return taken;
  }

  /** The one that {@link #takeNext} will try. */
  Heuristic next() {
    return heuristic(taken);
  }

  /** The next has so many steps for its passes; those after it may follow within {@code left}. */
  Tried takeNext(Terms terms, long allowed, long left, Crew crew) {
    Tried ready = ahead.remove(taken);
    Heuristic heuristic = heuristic(taken++);
    if (ready != null
        && ready.terms().isLike(terms)
        && ready.prospect().tightened() < Math.min(allowed, terms.leastAllowed())) {
      return ready;
    }
    return beside(() -> attempt(heuristic, terms, allowed), terms, left, crew);
  }

  /** While the work lasts, the crew tries the next orders on these terms, for so many steps. */
  <T> T beside(Supplier<T> work, Terms terms, long steps, Crew crew) {
    ahead.values().removeIf(tried -> !tried.terms().isLike(terms));
    AtomicInteger next = new AtomicInteger(taken + ahead.size());
    AtomicLong left = new AtomicLong(steps);
    return crew.beside(
        () -> {
          try {
            return work.get();
          } finally {
            left.set(0);
          }
        },
        () -> {
          while (left.get() > 0) {
            int number = next.getAndIncrement();
            Tried tried = attempt(heuristic(number), terms, terms.leastAllowed());
            ahead.put(number, tried);
            left.addAndGet(-tried.steps());
          }
        });
  }

  /** On a meter of its own, so that not even the rounding of steps depends on what came before. */
  Tried attempt(Heuristic heuristic, Terms terms, long allowed) {
    Meter meter = new Meter(stop);
    Ordered ordered = orders.order(heuristic, terms.relaxed(), meter);
    JoinGraph graph = ordered.joinGraph(terms.iBound(), meter);
    for (int size = terms.iBound() - 1; size > 0 && !incumbent.fitsMemory(graph); size--) {
      graph = ordered.joinGraph(size, meter);
    }
    long survey = terms.budget() / Tuning.FILTER_PART;
    Prospect prospect = incumbent.prospect(graph, ordered.exact(), allowed, survey, meter);
    return new Tried(prospect, meter.steps(), terms);
  }

  private synchronized Heuristic heuristic(int number) {
    while (drawn.size() <= number) {
      drawn.add(Heuristic.after(drawn.size(), orders.variables(), random));
    }
    return drawn.get(number);
  }
}
