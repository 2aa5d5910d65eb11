package org.roundmc.internal.hashing.cell;

import java.util.BitSet;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.solver.ModelSearch;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;

/** Finds a cell's models in one solver, blocking each as it is found. */
final class Enumeration {
  private final Function<AffineSpace, ModelSearch> solver;
  private final LongSupplier steps;
  private final int[] hashed;

  Enumeration(Function<AffineSpace, ModelSearch> solver, LongSupplier steps, int[] hashed) {
    this.solver = solver;
    this.steps = steps;
    this.hashed = hashed;
  }

  /** Adds models until there are {@code limit} or no more; false if the budget ended first. */
  boolean run(Cell cell, Models models, int limit, long budget, StopSignal stop) {
    long deadline = steps.getAsLong() + budget;
    // The free variables fix a point, so a blocking clause needs no others.
    int[] blocked = new int[cell.dimension()];
    for (int slot = 0; slot < blocked.length; slot++) {
      blocked[slot] = hashed[cell.free[slot]];
    }
    try (ModelSearch search = solver.apply(cell.space)) {
      int[] clause = new int[blocked.length];
      for (BitSet known : models.inOrder) {
        for (int slot = 0; slot < clause.length; slot++) {
          clause[slot] = Literals.of(blocked[slot], !known.get(cell.free[slot]));
        }
        search.require(clause);
      }
      while (models.size() < limit) {
        Verdict verdict = search.next(deadline - steps.getAsLong(), stop);
        if (verdict != Verdict.SATISFIABLE) {
          return verdict == Verdict.UNSATISFIABLE;
        }
        models.add(model(search));
        search.blockModel(blocked);
      }
      return true;
    }
  }

  private BitSet model(ModelSearch search) {
    BitSet model = new BitSet(hashed.length);
    for (int i = 0; i < hashed.length; i++) {
      if (search.isTrue(2 * hashed[i])) {
        model.set(i);
      }
    }
    return model;
  }
}
