package org.roundmc.internal.solver;

import org.roundmc.internal.util.StopSignal;

/** The models of one cell, one after the other. Literals are numbered as in {@link Literals}. */
public interface ModelSearch extends AutoCloseable {
  /** Adds a clause to the cell, before the first search. */
  void require(int[] literals);

  /** Looks for a model that has not been blocked. It can be read until it is. */
  Verdict next(long budget, StopSignal stop);

  boolean isTrue(int literal);

  /** Forbids the model's values of these variables. */
  void blockModel(int[] on);

  /** Forgets the cell and all that was learnt from it. */
  @Override
  void close();
}
