package org.roundmc.internal.listing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;

/** One core's solver, in which every model that it has found stays blocked. */
public final class Lister implements Worker {
  private final ListingJob job;
  private final Oracle oracle;
  private final List<BitSet> found = new ArrayList<>();

  /** The cube that is assumed. A search that goes on in it keeps its trail and its lookahead. */
  private List<Integer> assumed = List.of();

  Lister(ListingJob job) {
    this.job = job;
    oracle = new Oracle(Xors.fitForMatrix(job.formula()), job.effort());
    for (BitSet model : job.known()) {
      int[] others = blocking(model);
      // Models tend to lie close together.
      Arrays.stream(others).forEach(literal -> oracle.prefer(literal ^ 1));
      oracle.addClause(others);
    }
  }

  @Override
  public long steps() {
    return oracle.allSteps();
  }

  CubeTask.Result list(CubeTask task, StopSignal stop) {
    if (!assumed.equals(task.cube())) {
      assumed = task.cube();
      oracle.retractTo(0);
      assumed.forEach(oracle::assume);
    }
    long deadline = steps() + task.budget();
    // Those of earlier tasks too: Spark may have lost their results.
    List<BitSet> models = new ArrayList<>(found.stream().filter(this::mayBeInCube).toList());
    while (job.known().size() + models.size() < job.limit()) {
      Verdict verdict = oracle.solve(deadline - steps(), stop);
      if (verdict == Verdict.UNSATISFIABLE) {
        break;
      }
      if (verdict == Verdict.SATISFIABLE) {
        models.add(takeModel());
      } else {
        return new CubeTask.Result(models, oracle.mostActive(task.splits()));
      }
    }
    return new CubeTask.Result(models, List.of());
  }

  private BitSet takeModel() {
    BitSet model = new BitSet();
    for (int i = 0; i < job.shown().length; i++) {
      model.set(i, oracle.isTrue(Literals.of(job.shown()[i], true)));
    }
    oracle.addClause(blocking(model));
    found.add(model);
    return model;
  }

  private boolean mayBeInCube(BitSet model) {
    for (int literal : assumed) {
      int at = Arrays.binarySearch(job.shown(), literal >> 1);
      if (at >= 0 && Literals.of(literal >> 1, model.get(at)) != literal) {
        return false;
      }
    }
    return true;
  }

  private int[] blocking(BitSet model) {
    int[] clause = new int[job.shown().length];
    Arrays.setAll(clause, i -> Literals.of(job.shown()[i], !model.get(i)));
    return clause;
  }
}
