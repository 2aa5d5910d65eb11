package org.roundmc.internal.descent;

import java.io.Serializable;
import java.util.Arrays;
import org.roundmc.internal.util.Log2;

/**
 * How much of a descent's population survives to each level of the tree, where the level is the
 * share of the variables that are assigned. Later descents use it to keep their population even, as
 * in Grassberger's pruned-enriched method.
 */
final class Strata implements Serializable {
  static final int COUNT = 32;

  private static final long serialVersionUID = 1L;

  /** Logarithms. */
  private final double[] mass;

  Strata(double[] mass) {
    this.mass = mass;
  }

  static Strata empty() {
    double[] none = new double[COUNT];
    Arrays.fill(none, Log2.ZERO);
    return new Strata(none);
  }

  double[] toArray() {
    return mass.clone();
  }

  boolean isReached(int stratum) {
    return mass[stratum] > Log2.ZERO;
  }

  double at(int stratum) {
    return mass[stratum];
  }

  /** Between two that have been reached. */
  double between(double level) {
    int stratum = (int) level;
    return mass[stratum] + (level - stratum) * (mass[stratum + 1] - mass[stratum]);
  }

  void add(int stratum, double more) {
    mass[stratum] = Log2.sum(mass[stratum], more);
  }

  /** The mean of both, in which the other has this share. */
  Strata mixedWith(Strata other, double share) {
    double[] mixed = new double[COUNT];
    double ours = Log2.of(1 - share);
    double theirs = Log2.of(share);
    Arrays.setAll(mixed, s -> Log2.sum(mass[s] + ours, other.mass[s] + theirs));
    return new Strata(mixed);
  }
}
