package org.roundmc.internal.solver;

import org.sat4j.minisat.core.RestartStrategy;
import org.sat4j.minisat.restarts.LubyRestarts;

/**
 * Says when to restart, in two modes that take ever longer turns (Oh, SAT 2015). The focused one
 * restarts when recent glue is worse than usual, which suits refutations. The stable one follows
 * Sat4j's Luby schedule, which suits finding models.
 *
 * <p>Under dense rows little is learnt that outlives a restart, so there it stays <i>patient</i>.
 */
final class Modes {
  private static final double FAST = 1 / 32.0;
  private static final double SLOW = 1 / 4096.0;
  private static final double MARGIN = 1.1;
  private static final int LEAST_CONFLICTS = 8;
  private static final int PATIENT_UNITS = 4;

  private final RestartStrategy usual;
  private final RestartStrategy rare;
  private final long firstTurn;
  private boolean patient;
  private int turns;
  private long conflicts;
  private long lastRestart;
  private long nextTurn;
  private double recentGlue;
  private double usualGlue;

  Modes(Sat4jCore core, int unit) {
    usual = core.getRestartStrategy();
    rare = new LubyRestarts(PATIENT_UNITS * unit);
    rare.init(core.getSearchParams(), core.getStats());
    firstTurn = 2L * unit;
    nextTurn = firstTurn;
  }

  void setPatient(boolean on) {
    patient = on;
  }

  boolean isStable() {
    return !patient && turns % 2 == 0;
  }

  void conflict(int glue) {
    if (patient) {
      rare.newConflict();
      return;
    }
    conflicts++;
    recentGlue += (glue - recentGlue) * Math.max(FAST, 1.0 / (double) conflicts);
    usualGlue += (glue - usualGlue) * Math.max(SLOW, 1.0 / (double) conflicts);
    if (isStable()) {
      usual.newConflict();
    }
  }

  /** True if a restart is due, which the caller must then make. */
  boolean takeRestart() {
    boolean due;
    if (patient) {
      due = take(rare);
    } else if (conflicts >= nextTurn) {
      turns++;
      long round = 1L + turns / 2;
      nextTurn = conflicts + firstTurn * round * round;
      due = true;
    } else if (isStable()) {
      due = take(usual);
    } else {
      due = conflicts >= lastRestart + LEAST_CONFLICTS && recentGlue >= MARGIN * usualGlue;
    }
    lastRestart = due ? conflicts : lastRestart;
    return due;
  }

  private static boolean take(RestartStrategy schedule) {
    boolean due = schedule.shouldRestart();
    if (due) {
      schedule.onRestart();
    }
    return due;
  }
}
