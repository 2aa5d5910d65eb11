package org.roundmc.internal.hashing.cell;

/** A way to find the models of the cell at hand. All add to the same models. */
interface Way {
  /** Each has its own line in the {@link Standings}. */
  enum Name {
    SEARCH,
    WALK,
    TOUR
  }

  Name name();

  /** Takes a turn of about so many steps; true if that settles the cell. */
  boolean advance(long budget);

  /**
   * What a cell like this costs, by its work on it; {@link Standings#UNKNOWN} if it cannot tell.
   */
  double forecast();

  /** The steps of the shortest turn that could tell anything new; infinite if none could. */
  double leastTrial();
}
