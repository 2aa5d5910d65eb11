package org.roundmc.internal.sampling.trials;

import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.LogWeights;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.sampling.bound.Parameters;
import org.roundmc.internal.sampling.bound.WeightedMiniBuckets;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Meter;

/**
 * The distribution that trials draw from: a bound, read backwards (Liu, Fisher and Ihler, NIPS
 * 2015). It is immutable, and shared by all threads.
 *
 * @param log the logarithm of the bound, in {@link Logs}
 * @param conditionals by depth: the order of elimination, backwards
 * @param variables by depth, the formula's variable
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Proposal(long log, Conditional[] conditionals, int[] variables, LogWeights weights) {
  static Proposal of(JoinGraph graph, Parameters parameters, Meter meter) {
    WeightedMiniBuckets elimination = new WeightedMiniBuckets(graph, parameters, meter);
    long log = elimination.run();
    int n = graph.order().length;
    Conditional[] conditionals = new Conditional[n];
    int[] variables = new int[n];
    for (int depth = 0; depth < n; depth++) {
      conditionals[depth] = new Conditional(graph.buckets()[n - 1 - depth], elimination.drops(), n);
      variables[depth] = graph.order()[n - 1 - depth];
    }
    meter.addOperations(128L * graph.minis());
    return new Proposal(log, conditionals, variables, graph.weights());
  }

  /** Only with weights. */
  double log2Weight(Particles members, int member) {
    return weights.of(literals(members, member));
  }

  /** Those of a full assignment, by depth. */
  int[] literals(Particles members, int member) {
    int[] literals = new int[variables.length];
    for (int depth = 0; depth < literals.length; depth++) {
      literals[depth] = Literals.of(variables[depth], members.value(member, depth));
    }
    return literals;
  }

  Particles root() {
    return Particles.root(conditionals.length, log);
  }
}
