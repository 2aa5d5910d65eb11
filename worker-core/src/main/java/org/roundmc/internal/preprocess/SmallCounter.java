package org.roundmc.internal.preprocess;

import java.math.BigInteger;
import java.util.Optional;

/** Counts small components for preprocessing, which knows no counting method itself. */
@FunctionalInterface
public interface SmallCounter {
  /** The exact count, unless the budget ended first, and the steps taken. */
  record Answer(Optional<BigInteger> count, long steps) {}

  Answer count(Reduced component, long budget);
}
