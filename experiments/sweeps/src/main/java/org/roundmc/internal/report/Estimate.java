package org.roundmc.internal.report;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Row;

/** A run's count beside the exact count of its formula. */
record Estimate(Row row, Count count, Count exact) {
  static List<Estimate> all(Results results, Map<String, Count> exactCounts) {
    List<Estimate> estimates = new ArrayList<>();
    for (Row row : results.rows()) {
      Count count = row.count();
      Count exact = exactCounts.get(row.key().instance());
      if (count != null && exact != null) {
        estimates.add(new Estimate(row, count, exact));
      }
    }
    return estimates;
  }

  double log10Ratio() {
    return log10Ratio(count, exact);
  }

  /** The logarithm of count / exact; infinite if just one of them is 0, or is negative. */
  static double log10Ratio(Count count, Count exact) {
    if (count.roughly().compareTo(exact.roughly()) == 0) {
      return 0;
    }
    if (count.roughly().signum() >= 0 && exact.roughly().signum() >= 0) {
      return count.log10() - exact.log10();
    }
    return count.roughly().signum() == exact.roughly().signum()
        ? Math.log10(count.roughly().divide(exact.roughly(), MathContext.DECIMAL64).doubleValue())
        : Double.POSITIVE_INFINITY;
  }

  /** The paper's observed error: max(count / exact, exact / count) − 1. */
  double error() {
    return Math.pow(10, Math.abs(log10Ratio())) - 1;
  }

  boolean withinTolerance() {
    return Claim.of(row, count).agreesWith(Claim.known(exact));
  }
}
