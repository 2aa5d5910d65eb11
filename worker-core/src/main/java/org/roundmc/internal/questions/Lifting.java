package org.roundmc.internal.questions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.exact.Circuit;
import org.roundmc.internal.exact.CircuitDraws;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.preprocess.Reconstruction;
import org.roundmc.internal.preprocess.Reconstruction.Part;
import org.roundmc.internal.preprocess.Reconstruction.Symmetry;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.Xoshiro;

/**
 * Undoes preprocessing for a source of samples. The parts that were set aside are drawn on their
 * own, a solver gives the counted variables that all those define, and each symmetry is applied at
 * random. The solver has only one answer to give, so that what it has learnt changes no sample.
 */
final class Lifting implements Source {
  private static final long serialVersionUID = 1L;

  private final @Nullable Source inner;

  /** The names of the inner source's bits. */
  private final int[] support;

  private final CircuitDraws parts;
  private final int[] counted;
  private final int variables;

  /** For each counted variable, the literal whose value it has. */
  private final int[] representatives;

  /** The variables that were made true. */
  private final BitSet fixed = new BitSet();

  /** The variables that the solver must give. */
  private final int[] defined;

  private final Symmetry[] symmetries;
  private final String purpose;
  private final long seed;
  private final Effort effort;

  /** Null unless a variable is defined. Whoever sends a job encodes its formula. */
  @SuppressWarnings("serial")
  private final @Nullable Formula constraints;

  private Lifting(
      Traced traced, @Nullable Source inner, Circuit circuit, String purpose, Context context) {
    this.inner = inner;
    this.purpose = purpose;
    Reconstruction steps = traced.steps();
    support = traced.support();
    parts = new CircuitDraws(circuit, context.stop());
    counted = traced.input().projection();
    variables = traced.input().variables();
    representatives = Arrays.stream(counted).map(v -> steps.representative(2 * v)).toArray();
    symmetries = steps.symmetries().toArray(new Symmetry[0]);
    seed = context.seed();
    effort = context.effort();
    BitSet known = new BitSet();
    for (int unit : steps.units()) {
      known.set(unit >> 1);
      fixed.set(unit >> 1, unit % 2 == 0);
    }
    Arrays.stream(support).forEach(name -> known.set(name >> 1));
    for (Part part : steps.parts()) {
      for (int v : part.reduced().formula().projection()) {
        known.set(part.names()[v] >> 1);
      }
    }
    defined = Arrays.stream(representatives).map(l -> l >> 1).filter(v -> !known.get(v)).toArray();
    constraints = defined.length == 0 ? null : constraints(traced);
  }

  /** From a circuit of both the reduced formula and the parts. Nothing if it has no model. */
  static Optional<Source> ofCircuit(Traced traced, Circuit whole, Context context) {
    return new Lifting(traced, null, whole, "lifted", context).ifAnyModel();
  }

  /** From samples of the reduced formula. Nothing if a part has no model. */
  static Optional<Source> of(Traced traced, Source inner, Context context) {
    return of(traced, inner, "lifted", context);
  }

  /** One lifting within another needs a purpose of its own for its random numbers. */
  static Optional<Source> of(Traced traced, Source inner, String purpose, Context context) {
    Circuit parts = traced.compileParts(context).circuit();
    return new Lifting(traced, inner, parts, purpose, context).ifAnyModel();
  }

  @Override
  public double tolerance() {
    return inner == null ? 0 : inner.tolerance();
  }

  @Override
  public int grain() {
    return inner == null ? 1 : inner.grain();
  }

  @Override
  public void suitHeap(long bytes) {
    if (inner != null) {
      inner.suitHeap(bytes);
    }
  }

  @Override
  public Items<BitSet> newWorker() {
    return new Lifter();
  }

  private Optional<Source> ifAnyModel() {
    return parts.hasModel() ? Optional.of(this) : Optional.empty();
  }

  /** What preprocessing found out spares the solver the search for it. */
  private static Formula constraints(Traced traced) {
    Formula.Builder all = traced.input().toBuilder();
    Arrays.stream(traced.steps().units()).forEach(unit -> all.clause(Literals.toDimacs(unit)));
    for (int[] xor : traced.steps().xors()) {
      all.xor(Arrays.stream(xor).map(Literals::toDimacs).toArray());
    }
    return Xors.fitForMatrix(all.build());
  }

  private final class Lifter implements Items<BitSet> {
    private final @Nullable Items<BitSet> draws = inner == null ? null : inner.newWorker();
    private final @Nullable Oracle oracle =
        constraints == null ? null : new Oracle(constraints, effort);
    private final IntList drawn = new IntList();

    /** By variable of the input. */
    private final boolean[] values = new boolean[variables + 1];

    private long operations;

    Lifter() {
      fixed.stream().forEach(v -> values[v] = true);
    }

    @Override
    public BitSet item(long index, StopSignal stop) {
      Xoshiro random = new Xoshiro(purpose, seed, index);
      drawn.clear();
      parts.draw(random, drawn);
      if (draws != null) {
        BitSet model = draws.item(index, stop);
        for (int i = 0; i < support.length; i++) {
          drawn.add(support[i] ^ (model.get(i) ? 0 : 1));
        }
      }
      for (int i = 0; i < drawn.size(); i++) {
        values[drawn.get(i) >> 1] = drawn.get(i) % 2 == 0;
      }
      if (oracle != null) {
        complete(oracle, stop);
      }
      long[] words = new long[counted.length / 64 + 1];
      for (int i = 0; i < counted.length; i++) {
        long bit = (values[representatives[i] >> 1] ? 1 : 0) ^ (representatives[i] & 1);
        words[i >> 6] |= bit << i;
      }
      BitSet sample = BitSet.valueOf(words);
      for (int s = symmetries.length - 1; s >= 0; s--) {
        List<int[]> moves = symmetries[s].moves();
        sample = permuted(sample, moves.get(random.nextBelow(moves.size())));
      }
      operations += counted.length + 6L * drawn.size();
      return sample;
    }

    @Override
    public long steps() {
      return operations / Meter.OPERATIONS_PER_STEP
          + (draws == null ? 0 : draws.steps())
          + (oracle == null ? 0 : oracle.allSteps());
    }

    /** Hidden variables need no search once propagation has given all that are wanted. */
    private void complete(Oracle solver, StopSignal stop) {
      solver.retractTo(0);
      for (int i = 0; i < drawn.size(); i++) {
        solver.assume(drawn.get(i));
      }
      boolean holds = solver.propagateAssumptions();
      for (int v : defined) {
        holds &=
            solver.isAssigned(v) || solver.solve(Effort.UNLIMITED, stop) == Verdict.SATISFIABLE;
        values[v] = solver.isTrue(2 * v);
      }
      if (!holds) {
        throw new IllegalStateException("a sample of the reduced formula is none of the input");
      }
    }

    private BitSet permuted(BitSet sample, int[] move) {
      BitSet image = (BitSet) sample.clone();
      for (int i = 0; i < move.length; i += 2) {
        if (sample.get(Arrays.binarySearch(counted, move[i] >> 1)) == (move[i] % 2 == 0)) {
          image.set(Arrays.binarySearch(counted, move[i + 1] >> 1), move[i + 1] % 2 == 0);
        }
      }
      return image;
    }
  }
}
