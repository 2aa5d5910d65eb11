package org.roundmc.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.roundmc.internal.util.IntList;

/**
 * Decides which learnt clauses to forget: by glue (Audemard and Simon, IJCAI 2009), in Oh's three
 * tiers. Low glue stays, middling glue stays while it is used, and of the rest the better part.
 */
final class LearntClauses {
  private static final int CORE_GLUE = 2;
  private static final int MIDDLE_GLUE = 6;

  private final ClauseStore store;
  private final Assignment assignment;
  private final int first;
  private final IntList literals = new IntList();
  private final long firstInterval;
  private long interval;
  private long lastReduction;
  private boolean forgetful;

  /** Everything already in the store is the formula, and stays. */
  LearntClauses(ClauseStore store, Assignment assignment, long firstInterval) {
    this.firstInterval = firstInterval;
    interval = firstInterval;
    this.store = store;
    this.assignment = assignment;
    first = store.next();
  }

  /**
   * From now on even low glue stays only while it is used. Over thousands of questions that share
   * little, such clauses would pile up and halve the speed.
   */
  void beForgetful() {
    forgetful = true;
  }

  /** Only one long question earns a larger store. */
  void newCell() {
    interval = forgetful ? (firstInterval + 1) / 2 : interval;
  }

  /** True if a reduction is due after so many conflicts, which the caller must then make. */
  boolean takeReduction(long conflicts) {
    if (conflicts - lastReduction < interval) {
      return false;
    }
    lastReduction = conflicts;
    interval += Math.max(1, firstInterval / (forgetful ? 100 : 20));
    return true;
  }

  /** Whether a lower glue could change this clause's fate. */
  boolean isAtRisk(int clause) {
    return store.glue(clause) > (forgetful ? ClauseStore.PERMANENT : CORE_GLUE);
  }

  void used(int clause, int glue) {
    store.mark(clause, glue, glue <= MIDDLE_GLUE ? 2 : 1);
  }

  /** Lets the current reasons outlive the next reduction, so that what they imply stays implied. */
  void protectReasons() {
    for (int i = 0; i < assignment.trail.size(); i++) {
      int variable = assignment.trail.unsafeGet(i) >> 1;
      int reason = assignment.reason[variable];
      if (assignment.level[variable] > 0 && reason >= first && store.grace(reason) == 0) {
        store.mark(reason, store.glue(reason), 1);
      }
    }
  }

  /** Forgets most of the idle clauses. The solver must be at a fixpoint of the root level. */
  void reduce() {
    rebuild(worstKept(), 0, 1);
  }

  /**
   * The same at a fixpoint of any level, after {@link #protectReasons}. The trail stays as it is.
   */
  void reduceInPlace() {
    long worstKept = worstKept();
    Map<Integer, Integer> variableOfReason = new HashMap<>();
    for (int i = 0; i < assignment.trail.size(); i++) {
      int variable = assignment.trail.unsafeGet(i) >> 1;
      if (assignment.reason[variable] >= first) {
        variableOfReason.put(assignment.reason[variable], variable);
      }
    }
    int end = store.next();
    store.truncate(first);
    for (int clause = first, following; clause < end; clause = following) {
      following = clause + step(clause);
      if (!(isIdle(clause) && rank(clause) >= worstKept)) {
        literals.clear();
        for (int i = clause + 1; i <= clause + store.arena[clause]; i++) {
          literals.add(store.arena[i]);
        }
        store.steps += literals.size();
        int moved = move(clause, 1);
        Integer implied = variableOfReason.get(clause);
        if (implied != null) {
          assignment.reason[implied] = moved;
        }
      }
    }
  }

  private long worstKept() {
    long[] idle = new long[16];
    int count = 0;
    for (int clause = first; clause < store.next(); clause += step(clause)) {
      if (isIdle(clause)) {
        if (count == idle.length) {
          idle = Arrays.copyOf(idle, 2 * count);
        }
        idle[count++] = rank(clause);
      }
    }
    Arrays.sort(idle, 0, count);
    return count == 0 ? Long.MAX_VALUE : idle[count / 3];
  }

  /** Forgets every clause that holds this literal. The same condition holds as for reduce. */
  void removeAllWith(int literal) {
    if (store.next() > first) {
      rebuild(Long.MAX_VALUE, literal, 0);
    }
  }

  private int step(int clause) {
    return store.arena[clause] + ClauseStore.HEADER;
  }

  private boolean isIdle(int clause) {
    return isAtRisk(clause) && store.grace(clause) == 0;
  }

  private long rank(int clause) {
    return (long) store.glue(clause) << 32 | store.arena[clause];
  }

  /** Clauses only shrink and move down, so they can be copied within the one array. */
  private void rebuild(long worstKept, int banned, int ageing) {
    int end = store.next();
    store.truncate(first);
    int clause = first;
    while (clause < end) {
      int following = clause + step(clause);
      if (!(isIdle(clause) && rank(clause) >= worstKept) && collect(clause, banned)) {
        move(clause, ageing);
      }
      clause = following;
    }
  }

  /** Stores the gathered literals as this clause's successor, and returns its name. */
  private int move(int clause, int ageing) {
    int glue = store.glue(clause);
    int grace = Math.max(0, store.grace(clause) - ageing);
    int moved = store.add(literals, glue);
    store.mark(moved, glue, grace);
    return moved;
  }

  /** Gathers the open literals; false if the clause is satisfied or banned. */
  private boolean collect(int clause, int banned) {
    literals.clear();
    for (int i = clause + 1; i <= clause + store.arena[clause]; i++) {
      int literal = store.arena[i];
      if (literal == banned || assignment.isSatisfied(literal)) {
        return false;
      }
      if (assignment.isUnassigned(literal)) {
        literals.add(literal);
      }
    }
    store.steps += literals.size();
    return true;
  }
}
