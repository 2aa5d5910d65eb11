package org.roundmc.internal.hashing.cell;

import static org.roundmc.internal.hashing.cell.Standings.UNKNOWN;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Share;

/**
 * Shares one cell among some ways, any of which can be thousands of times quicker than the others.
 * The rule is that of the choice of method: the way with the least forecast goes on, unless a trial
 * of another is due before that. A way's trials, in all cells together, may cost a share of this
 * cell, and a share of all cells so far.
 */
final class Contest {
  /** Shorter turns would be spent on taking turns. */
  private static final long LEAST_TURN = 20_000;

  private final Standings standings;
  private final int dimension;
  private final List<Entrant> entrants = new ArrayList<>();
  private final LongSupplier meter;
  private @Nullable Entrant winner;

  /** A way, and its steps in this cell. */
  private final class Entrant {
    final Way way;
    long steps;

    Entrant(Way way) {
      this.way = way;
    }

    double forecast() {
      double own = way.forecast();
      double cost = own < UNKNOWN ? own : standings.cost(way.name(), dimension);
      return Math.max(cost, Share.OVERRUN.value() * (double) steps);
    }

    /** A trial is worth making if it doubles the earlier ones, or would beat the favourite. */
    double due(double favourite) {
      double longest = favourite < UNKNOWN ? Share.OVERRUN.value() * favourite : (double) steps;
      double trial = Math.max(way.leastTrial(), Math.min(standings.trials(way.name()), longest));
      return Math.max(way.leastTrial(), Share.TRIALS_OF_A_CELL.due(trial - credit()));
    }

    /** All that it may spend, since a search begins anew with each turn. */
    double trial(double favourite) {
      double allowed = Share.TRIALS_OF_A_CELL.value() * favourite + credit();
      double longest = Math.min(allowed, Share.OVERRUN.value() * favourite);
      return Math.max(way.leastTrial(), favourite < UNKNOWN ? longest : (double) steps);
    }

    private double credit() {
      return Share.TRIALS_OF_ALL.value() * standings.allSteps() - standings.trials(way.name());
    }
  }

  /** The meter counts the steps of all the ways. Where they are level, the earlier goes first. */
  Contest(List<Way> ways, int dimension, Standings standings, LongSupplier meter) {
    this.standings = standings;
    this.dimension = dimension;
    this.meter = meter;
    for (Way way : ways) {
      entrants.add(new Entrant(way));
    }
  }

  /** Gives turns until a way has settled the cell; false if the budget ends first. */
  boolean run(long budget) {
    long deadline = meter.getAsLong() + budget;
    while (winner == null && meter.getAsLong() < deadline) {
      nextTurn(deadline - meter.getAsLong());
    }
    for (Entrant entrant : entrants) {
      if (entrant.steps > 0) {
        boolean won = entrant == winner;
        double own = entrant.way.forecast();
        double cost = won ? (own < UNKNOWN ? own : (double) entrant.steps) : entrant.forecast();
        standings.record(entrant.way.name(), dimension, entrant.steps, cost, won);
      }
    }
    return winner != null;
  }

  /** The steps of all ways but the winner, or else the favourite. */
  long lostSteps() {
    long lost = -(winner != null ? winner : favourite()).steps;
    for (Entrant entrant : entrants) {
      lost += entrant.steps;
    }
    return lost;
  }

  private Entrant favourite() {
    Entrant favourite = entrants.get(0);
    for (Entrant other : entrants) {
      favourite = other.forecast() < favourite.forecast() ? other : favourite;
    }
    return favourite;
  }

  private void nextTurn(long budget) {
    Entrant favourite = favourite();
    double forecast = favourite.forecast();
    Entrant rival = favourite;
    double due = UNKNOWN;
    for (Entrant other : entrants) {
      double bid = Math.min(other.forecast(), other.due(forecast));
      if ((other != favourite || forecast == UNKNOWN) && bid <= due) {
        rival = other;
        due = bid;
      }
    }
    if (due < forecast) {
      long trial = Math.min(budget, (long) rival.trial(forecast));
      // Charged at once, so that other threads do not make the same trial meanwhile.
      standings.addTrial(rival.way.name(), trial);
      standings.addTrial(rival.way.name(), advance(rival, trial) - trial);
    } else {
      long turn = Math.max(favourite.steps, (long) (Share.FAVOURITE.value() * forecast));
      advance(favourite, Math.min(budget, Math.max(LEAST_TURN, turn)));
    }
  }

  private long advance(Entrant entrant, long budget) {
    long start = meter.getAsLong();
    winner = entrant.way.advance(budget) ? entrant : null;
    long taken = meter.getAsLong() - start;
    entrant.steps += taken;
    return taken;
  }
}
