package org.roundmc.internal.hashing.cell;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.Xoshiro;

/**
 * Draws random points until one is a model, which is then exactly uniform. Where models are dense,
 * these cells of one point cost far less than any that rows cut out.
 *
 * @param model any, from which propagation learns its order
 */
public record PointDraws(Formula formula, BitSet model, Effort effort, long seed)
    implements Source {
  @Override
  public Finder newWorker() {
    return new Finder(this);
  }

  /** One core's solver. */
  public static final class Finder implements Items<BitSet> {
    private final PointDraws source;
    private final int[] hashed;
    private final long[] words;
    private @Nullable PointCheck check;

    private Finder(PointDraws source) {
      this.source = source;
      hashed = source.formula.projection();
      words = new long[hashed.length];
    }

    @Override
    public BitSet item(long index, StopSignal stop) {
      return find(new Xoshiro("points", source.seed, index), Effort.UNLIMITED, stop).orElseThrow();
    }

    /** The first model among these random points; nothing if the budget ends first. */
    public Optional<BitSet> find(Xoshiro random, long budget, StopSignal stop) {
      if (check == null) {
        Formula formula = Xors.fitForMatrix(source.formula);
        Oracle oracle = Oracle.forCells(formula, source.effort);
        check = new PointCheck(formula, oracle, hashed, source.model, stop);
      }
      long deadline = steps() + budget;
      Models found = new Models();
      while (found.size() == 0 && steps() < deadline) {
        stop.check();
        Arrays.setAll(words, unused -> random.nextLong());
        check.run(words, -1, found, 1, deadline, stop);
      }
      return found.inOrder.stream().findFirst();
    }

    @Override
    public long steps() {
      return check == null ? 0 : check.steps();
    }
  }
}
