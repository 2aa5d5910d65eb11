package org.roundmc.internal.hashing.cell;

import static org.roundmc.internal.hashing.cell.Standings.UNKNOWN;

import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.Standings.Costs;

/**
 * Shares cells between a {@link Tour} and the <i>direct</i> ways, a search or a walk. Either can be
 * thousands of times quicker. A tour can forecast its cost from a short start, so it scouts on a
 * part of what the direct ways spend. Their cost is known only once they have finished a cell, so
 * now and then they get a chance to.
 */
final class Contest {
  /** More hashed variables make each cube's linear algebra too slow. */
  private static final int MOST_VARIABLES = 1024;

  /** Bounds the memory of a cover's {@link Residue}. */
  private static final long MOST_CLAUSES_ON_PATH = 4_000_000;

  /** The tour's shares: as a rule, while it is outclassed, and in the first long cells. */
  private static final double SCOUTING = 1 / 10.0;

  private static final double OUTCLASSED_SCOUTING = 1 / 64.0;
  private static final double EARLY_SCOUTING = 1 / 2.0;

  /** After the tour has lost so many cells, its usual share is halved. */
  private static final int PATIENCE = 4;

  /** A forecast is trusted only to within this factor. */
  private static final double OUTCLASSED = 30;

  /** A long cell promises dozens more like it, over which a cover would pay. */
  private static final long LONG_CELL = 16_000_000;

  private static final int EARLY_CELLS = 4;

  /** The share of the direct cost that is forgotten with each tour; less after each failure. */
  private static final double FADING = 0.05;

  private final Standings standings;
  private final long firstTurn;
  private final long leastTurn;
  private Costs costs = new Costs();
  private double credit;
  private boolean tourless = true;
  private long allDirect;

  /** Direct steps since a cell last ended, and in all cells that a tour went on to end. */
  private long unfinished;

  private long outrun;

  // Of the cell at hand.
  private double touring;

  /** The steps that finished tours vouch for. Beyond them, a forecast may be far too hopeful. */
  private double proven;

  private long touredHere;
  private long directHere;
  private boolean early;

  Contest(Standings standings, Effort effort) {
    this.standings = standings;
    firstTurn = effort.get(Budget.BEFORE_COVER);
    leastTurn = 1 + firstTurn / 16;
    credit = (double) leastTurn - (double) firstTurn * SCOUTING;
  }

  /** Whether a formula is small enough for a cover. */
  static boolean admits(Formula formula, int hashed) {
    return hashed <= MOST_VARIABLES
        && (long) hashed * formula.clauseCount() <= MOST_CLAUSES_ON_PATH;
  }

  /** What it cost to learn that touring is cheaper. */
  long outrunSteps() {
    return outrun;
  }

  /** A new cell is at hand. */
  void begin(int dimension) {
    touredHere = 0;
    directHere = 0;
    early = false;
    synchronized (standings) {
      // A cancelled task never reports its turn.
      endTrying();
      costs = standings.of(dimension);
      touring =
          costs.toured
              ? costs.touring
              : Math.min(costs.touring, standings.provenTouring(dimension));
      boolean vouched = touring < UNKNOWN && (costs.toured || touring < costs.touring);
      proven = vouched ? 2 * Math.max(touring, costs.longestTour) : 0;
      costs.direct *= tourLeads() ? 1 - FADING / (1 + costs.failures) : 1;
    }
  }

  /** The steps that the tour should get now; 0 if it is the direct ways' turn. */
  long tourBudget() {
    synchronized (standings) {
      if (tourLeads()) {
        return leastTurn + (long) Math.min(touring, trust() - (double) touredHere);
      }
      return credit >= (double) leastTurn ? (long) credit : 0;
    }
  }

  /** Long, since a search that is cut short loses much of what it has learnt. */
  long directBudget() {
    synchronized (standings) {
      costs.trying = this;
      double enough = costs.wentDirectly ? 2 * touring : 2 * touring / costs.doubt;
      return Math.max(
          directHere, leastTurn + (long) Math.min(enough, (double) (firstTurn + allDirect)));
    }
  }

  /** The forecast is infinite while the tour is too young to make one. */
  void toured(long steps, double forecast, boolean finished) {
    synchronized (standings) {
      credit -= tourLeads() ? 0 : (double) steps;
      touredHere += steps;
      tourless = false;
      if (finished) {
        costs.touring = costs.toured ? (costs.touring + forecast) / 2 : forecast;
        costs.toured = true;
        outrun += unfinished;
        unfinished = 0;
        costs.longestTour = Math.max(costs.longestTour, forecast);
      } else if (costs.toured) {
        touring = Math.max(touring, 1.5 * (double) touredHere);
        costs.touring = Math.max(costs.touring, (double) touredHere);
      } else {
        touring = Math.max(Math.min(touring, forecast), (double) touredHere / 2);
        touring = (double) touredHere < touring ? touring : Math.max(touring, forecast);
        costs.touring = touring;
      }
      standings.outclassed = forecast < UNKNOWN && forecast > OUTCLASSED * costs.direct;
    }
  }

  void wentDirectly(long steps, boolean finished) {
    synchronized (standings) {
      endTrying();
      if (directHere < LONG_CELL && directHere + steps >= LONG_CELL) {
        early = standings.longCells++ < EARLY_CELLS;
      }
      allDirect += steps;
      directHere += steps;
      unfinished = finished ? 0 : unfinished + steps;
      if (finished) {
        costs.direct = costs.wentDirectly ? (costs.direct + (double) steps) / 2 : (double) steps;
        costs.wentDirectly = true;
        costs.doubt = 1.5;
        costs.failures = 0;
      } else {
        costs.failures += costs.toured && !costs.wentDirectly ? 1 : 0;
        costs.direct = Math.max(costs.direct, costs.doubt * (double) steps);
        costs.doubt = tourLeads() ? Math.max(1.5, costs.doubt * 0.7) : costs.doubt;
      }
      // Where cells are this cheap, a tour could not even make up for being compiled.
      credit += 2 * directHere < firstTurn && tourless ? 0 : scouting() * (double) steps;
      standings.lostCells += finished && touredHere > 0 ? 1 : 0;
    }
  }

  private double scouting() {
    if (standings.outclassed) {
      return OUTCLASSED_SCOUTING;
    }
    return early
        ? EARLY_SCOUTING
        : Math.max(OUTCLASSED_SCOUTING, SCOUTING * PATIENCE / (PATIENCE + standings.lostCells));
  }

  private boolean tourLeads() {
    return (touring < costs.direct || isTriedElsewhere()) && (double) touredHere <= trust();
  }

  /** Where only tours have finished a cell, one thread is enough to see if the direct ways can. */
  private boolean isTriedElsewhere() {
    return costs.toured && !costs.wentDirectly && costs.trying != null && costs.trying != this;
  }

  private void endTrying() {
    if (costs.trying == this) {
      costs.trying = null;
    }
  }

  /** The most that a tour gets of this cell, before the direct ways have another turn. */
  private double trust() {
    return proven + 2.0 * (double) (directHere + leastTurn);
  }
}
