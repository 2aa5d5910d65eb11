package org.roundmc.internal.sampling;

import org.roundmc.internal.util.Meter;

/**
 * A bound as trials read it. It is immutable, and shared by all threads.
 *
 * @param log the logarithm of the bound, in {@link Logs}
 * @param levels by depth: the order of elimination, backwards
 * @param variables by depth, the formula's variable
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tables(long log, Level[] levels, int[] variables, LogWeights weights) {
  static Tables of(Layout layout, Parameters parameters, Meter meter) {
    Elimination elimination = new Elimination(layout, parameters, meter);
    long log = elimination.run();
    int n = layout.order().length;
    Level[] levels = new Level[n];
    int[] variables = new int[n];
    for (int depth = 0; depth < n; depth++) {
      levels[depth] = new Level(layout.buckets()[n - 1 - depth], elimination.drops, n);
      variables[depth] = layout.order()[n - 1 - depth];
    }
    meter.addOperations(128L * layout.groups());
    return new Tables(log, levels, variables, layout.weights());
  }

  /** Only with weights. */
  double log2Weight(Population members, int member) {
    return weights.of(members, member, variables);
  }

  Population root() {
    return Population.root(levels.length, log);
  }
}
