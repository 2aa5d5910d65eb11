package org.roundmc.internal.sampling.search;

import org.roundmc.Formula;
import org.roundmc.internal.sampling.relaxation.Nogoods;
import org.roundmc.internal.sampling.relaxation.Relaxation.Relaxed;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;
import org.roundmc.internal.util.StopSignal;

/** A relaxation and an order that the search might try, drawn from a seed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DrawnOrder(Relaxed relaxed, int[] order) {
  public static DrawnOrder of(Formula formula, long seed, Meter meter) {
    SplitMix random = new SplitMix(seed);
    EliminationOrders orders =
        new EliminationOrders(
            formula,
            new int[0],
            new Nogoods(Tuning.LONGEST_NOGOOD, Tuning.MOST_NOGOODS, meter),
            meter,
            StopSignal.NEVER);
    int tried = random.nextInt(10);
    Heuristic heuristic =
        tried == 0 ? Heuristic.NARROWEST : Heuristic.after(tried - 1, orders.variables(), random);
    long budget = random.nextInt(4) == 0 ? random.nextInt(300) : 20_000;
    orders.decompose(budget);
    EliminationOrders.Ordered ordered = orders.order(heuristic, orders.relaxed(budget), meter);
    return new DrawnOrder(new Relaxed(ordered.constraints(), ordered.exact()), ordered.order());
  }
}
