package org.roundmc.internal.sampling.search;

import java.util.List;
import org.roundmc.internal.sampling.bound.Logs;

/**
 * Every number that decides what the search tries, when, and with what share, with its reason. What
 * {@code --effort} scales is in {@link org.roundmc.internal.budget.Budget}.
 *
 * <p>Changing one can change seeded counts, but never their guarantee.
 */
final class Tuning {
  // Whether another stage is run.

  /** A stage saves about a third of the trials. */
  static final double SAVING = 0.35;

  /** The bits that all later stages might take off a forecast, before any stage; each halves it. */
  static final double HOPE = 160;

  /** However long the trials, a stage may take as long as they would on so many cores. */
  static final double CLUSTER = 200;

  // How a stage is shared out.

  /** Comparing orders. Twice the table saves half a bit, but another order may save ten. */
  static final int COMPARING_PERCENT = 40;

  /** Another order is tried while it should save this part of a stage: about its price. */
  static final int ORDER_PART = 8;

  /** Large tables are made only if they should save this part, which they cost at least. */
  static final int ENLARGING_PART = 2;

  /** The part for a tree decomposition. It is small, since on wide formulas other orders win. */
  static final int DECOMPOSITION_PART = 16;

  /** A decomposition is sought again only if it is within so many of the largest table's width. */
  static final int PROMISING_WIDTHS = 3;

  /** The part for resolution on hidden variables. One that ends within it is not run again. */
  static final int RESOLUTION_PART = 8;

  /** The least part for each particle filter, so that late stages tell close bounds apart. */
  static final int FILTER_PART = 48;

  /** A filter also gets this part of what tightening took: a dear bound deserves a fair trial. */
  static final int FILTER_PART_OF_TIGHTENING = 6;

  // Which orders are tried, after the decomposition's.

  /** The first: a spread of those that did well, since most searches end within a few. */
  static final List<Heuristic> STARTERS =
      List.of(
          Heuristic.loosestFirst(0.5f, 1),
          Heuristic.tightestLast(0.6),
          Heuristic.loosestFirst(0.2f, 1),
          Heuristic.loosestFirst(1, 2),
          Heuristic.loosestFirst(1, 1),
          Heuristic.tightestLast(0.2));

  /** Of the later ones, one in so many is built from the trials' end. Those win less often. */
  static final int TIGHTEST_LAST_TURN = 3;

  /**
   * How far scores are shaken, and a starter's by half: enough to part variables that are alike.
   */
  static final float NOISE = 0.1f;

  // The size of the tables at which orders are compared.

  /** Log2 of about all entries at first, so that a large formula gets small tables. */
  static final int FIRST_ENTRY_BITS = 19;

  /** The least i-bound at first: below it, even short clauses share no table. */
  static final int LEAST_I_BOUND = 4;

  /** The largest at first, so that the first stage can afford several orders. */
  static final int FIRST_I_BOUND = 8;

  /** Stages between two doublings. Each doubles the steps, so ever more orders are tried. */
  static final int STAGES_PER_DOUBLING = 2;

  /** Larger formulas get only the decomposition's order, since the others take quadratic time. */
  static final int MOST_VARIABLES = 2500;

  // Tightening.

  /** Passes that are made even past a deadline, since the first few gain most. */
  static final int FEWEST_PASSES = 4;

  /** Passes that large tables must leave time for. */
  static final int PLANNED_PASSES = 8;

  /** By then other orders or larger tables gain more. */
  static final int MOST_PASSES = 30;

  /** What two planned passes must gain for another to be made: about what a stage would. */
  static final int PLANNED_GAIN = Logs.BIT / 5;

  /** What two further ones must, since they take the time of other orders. */
  static final int FURTHER_GAIN = Logs.BIT;

  // Hidden variables.

  /** The longest resolvent: one that small tables can still hold beside others. */
  static final int LONGEST_RESOLVENT = 5;

  /** The solver is asked about so many of a filter's finishers, however short the stage. */
  static final int FEWEST_QUESTIONS = 8;

  /** The steps for each question, on top of its share: enough for a few hundred conflicts. */
  static final int LEAST_PER_QUESTION = 100_000;

  /** Models among the answers that give their share well enough. */
  static final int ENOUGH_MODELS = 64;

  /** Where fewer than one in so many is a model, nogoods are worth the tables that they cost. */
  static final int RARE = 8;

  /** Then the solver gets so many times the filter's steps, since nogoods gain most there. */
  static final int LEARNING_FACTOR = 4;

  /** A longer nogood cuts off too little to be worth a place in a table or a check. */
  static final int LONGEST_NOGOOD = 16;

  /** Every later bound pays for each one. */
  static final int MOST_NOGOODS = 2000;

  private Tuning() {}
}
