package org.roundmc.internal.solver;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;

/**
 * Lets a {@link Lookahead} compete with the search on a question that is proving hard, if what is
 * left of the formula is small and mostly ternary. Its share of the steps grows when it wins.
 */
final class Rival {
  private static final int MAX_VARIABLES = 700;
  private static final double MAX_SHARE = 32;

  /** Hours of one core. */
  private static final double HOPELESS = 1e12;

  private final Assignment assignment;
  private final ClauseStore store;
  private final long patience;
  private final IntList variables = new IntList();
  private @Nullable Lookahead lookahead;
  private double share = 2;
  private boolean tried;

  /** The steps at which the question was asked, and at which the next turn is due. */
  private long asked;

  private long due;

  Rival(Assignment assignment, ClauseStore store, Effort effort) {
    this.assignment = assignment;
    this.store = store;
    patience = effort.get(Budget.BEFORE_LOOKAHEAD);
    newQuestion();
  }

  /** The assumptions or the clauses are about to change. */
  void newQuestion() {
    if (lookahead != null) {
      share = Math.max(1 / MAX_SHARE, share / 2);
      lookahead = null;
    }
    asked = store.steps;
    due = asked + (long) ((double) patience / share);
  }

  boolean isDue() {
    return store.steps >= due;
  }

  /**
   * Takes a turn. The trail must hold just the assumptions and what they imply.
   *
   * @param model is given the literals of a model, if one is found
   */
  Verdict takeTurn(long deadline, IntConsumer model, StopSignal stop) {
    Lookahead current = lookahead != null ? lookahead : load();
    lookahead = current;
    if (current == null) {
      due = Long.MAX_VALUE;
      return Verdict.OUT_OF_BUDGET;
    }
    long before = current.steps();
    long searched = store.steps - asked - before;
    double allowed = (double) searched * (current.forecast() > HOPELESS ? 1 / MAX_SHARE : share);
    Verdict verdict = current.run(Math.min((long) allowed - before, deadline - store.steps), stop);
    store.steps += current.steps() - before;
    due = store.steps + ((double) current.steps() < allowed ? 0 : searched / 4 + 1);
    if (verdict != Verdict.OUT_OF_BUDGET) {
      share = Math.min(MAX_SHARE, 2 * share);
      lookahead = null;
      due = Long.MAX_VALUE;
    }
    for (int i = 2; i < 2 * variables.size() + 2 && verdict == Verdict.SATISFIABLE; i++) {
      if (current.isTrue(i)) {
        model.accept(2 * variables.get((i >> 1) - 1) + (i & 1));
      }
    }
    return verdict;
  }

  /** What is left of the clauses that may not be forgotten; null if that does not suit. */
  private @Nullable Lookahead load() {
    if (assignment.nVars() - assignment.trail.size() > MAX_VARIABLES) {
      return null;
    }
    int[] number = new int[assignment.nVars() + 1];
    variables.clear();
    IntList clauses = new IntList();
    int all = 0;
    int ternary = 0;
    int[] words = store.arena;
    for (int c = ClauseStore.HEADER - 1; c < store.next(); c += words[c] + ClauseStore.HEADER) {
      if (store.glue(c) == ClauseStore.PERMANENT && !isSatisfied(c)) {
        all++;
        ternary += copy(c, number, clauses) == 3 ? 1 : 0;
      }
    }
    store.steps += store.next() / 4;
    boolean suits = 2 * ternary > all && ternary >= 2 * variables.size();
    if (suits && !tried) {
      tried = true;
      // Hardly any formula with structure is this uniform.
      share *= 10 * ternary >= 9 * all ? 8 : 1;
    }
    return suits ? new Lookahead(variables.size(), clauses.toArray()) : null;
  }

  private boolean isSatisfied(int clause) {
    for (int i = 1; i <= store.arena[clause]; i++) {
      if (assignment.isSatisfied(store.arena[clause + i])) {
        return true;
      }
    }
    return false;
  }

  /** Appends the clause's size and its open literals, renumbered, and returns that size. */
  private int copy(int clause, int[] number, IntList clauses) {
    int at = clauses.size();
    clauses.add(0);
    for (int i = 1; i <= store.arena[clause]; i++) {
      int literal = store.arena[clause + i];
      if (assignment.isUnassigned(literal)) {
        if (number[literal >> 1] == 0) {
          variables.add(literal >> 1);
          number[literal >> 1] = variables.size();
        }
        clauses.add(2 * number[literal >> 1] + (literal & 1));
      }
    }
    clauses.set(at, clauses.size() - at - 1);
    return clauses.get(at);
  }
}
