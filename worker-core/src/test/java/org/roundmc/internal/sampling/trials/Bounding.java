package org.roundmc.internal.sampling.trials;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.LogWeights;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.sampling.bound.Partitioning;
import org.roundmc.internal.sampling.bound.Tightening;
import org.roundmc.internal.sampling.relaxation.HiddenCheck;
import org.roundmc.internal.sampling.search.DrawnOrder;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** One bound of a formula, with every choice forced or drawn from a seed. */
public final class Bounding {
  final Proposal proposal;
  private final Formula formula;
  private final HiddenCheck check;
  private final Meter meter = new Meter(StopSignal.NEVER);

  Bounding(Formula formula, int iBound, int passes, long seed) {
    this.formula = formula;
    DrawnOrder ordered = DrawnOrder.of(formula, seed, meter);
    JoinGraph graph =
        new Partitioning(ordered.order().length, iBound, meter)
            .joinGraph(ordered.relaxed().constraints(), new LogWeights(formula), ordered.order());
    Tightening tightening = new Tightening(graph, meter);
    for (int pass = 0; pass < passes; pass++) {
      tightening.pass();
    }
    proposal = Proposal.of(graph, tightening.best(), meter);
    check = ordered.relaxed().exact() ? null : new HiddenCheck(formula, Effort.USUAL);
  }

  /** Visits each model under a bound. */
  public static long countModels(TrialJob bound) {
    return bound.newWorker().run(new Block(0, 0, 0, 0, 1), StopSignal.NEVER);
  }

  double log2() {
    return (double) proposal.log() / Logs.BIT;
  }

  /** Runs a round, and adds up the successes of each projected model. */
  Map<BitSet, Integer> round(long seed, long logTime, int blocks) {
    Map<BitSet, Integer> hits = new HashMap<>();
    for (int index = 0; index < blocks; index++) {
      Trials.Finish finish =
          (members, member, trials) -> {
            if (isModel(members, member)) {
              hits.merge(model(members, member), (int) trials, Integer::sum);
              return true;
            }
            return false;
          };
      new Trials(proposal, new Block(seed, 0, logTime, index, blocks), finish, meter).run();
    }
    return hits;
  }

  private boolean isModel(Particles members, int member) {
    return check == null
        || check.solve(proposal.literals(members, member), Effort.UNLIMITED, StopSignal.NEVER)
            == Verdict.SATISFIABLE;
  }

  private BitSet model(Particles members, int member) {
    BitSet values = new BitSet();
    for (int depth = 0; depth < members.depth; depth++) {
      values.set(proposal.variables()[depth], members.value(member, depth));
    }
    BitSet model = new BitSet();
    int[] marginals = formula.projection();
    for (int i = 0; i < marginals.length; i++) {
      model.set(i, values.get(marginals[i]));
    }
    return model;
  }
}
