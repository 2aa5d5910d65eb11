package org.roundmc.internal.exact;

/**
 * Learns from finished nodes what a second branch costs beside the first, and so what the cache
 * saves. The more literals the first branch assigned, the more it left to the second: a node costs
 * (1 + assigned)^exponent times its first branch. Only the exponent is fitted.
 */
final class Growth {
  /** Nodes that are cheaper than the dearest by this factor would hardly move the fit. */
  private static final int NEGLIGIBLE = 64;

  /** No second branch is expected to cost more than so many times the first. */
  private static final double MOST = 6;

  // Sums of logarithms. They start as if one tiny node had been seen.
  private double grown = 1;
  private double assigned = 2;
  private double dearest;

  Growth copy() {
    Growth copy = new Growth();
    copy.grown = grown;
    copy.assigned = assigned;
    copy.dearest = dearest;
    return copy;
  }

  /** The dearest nodes count most, since those that are still open are dearer yet. */
  void learn(long first, long second, int literals) {
    double both = (double) (first + second);
    if (NEGLIGIBLE * both >= dearest && first > 0) {
      dearest = Math.max(dearest, both);
      grown += both * both * StrictMath.log(both / first);
      assigned += both * both * StrictMath.log1p(literals);
    }
  }

  /** The second branch's steps over the first's, if that assigned so many literals. */
  double ratio(int literals) {
    return Math.min(MOST, StrictMath.pow(1.0 + literals, grown / assigned) - 1);
  }
}
