package org.roundmc.internal.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.util.IntList;

/**
 * Learns the first-UIP clause of a conflict and drops the literals that the others imply (Sörensson
 * and Biere, SAT 2009). Unlike Sat4j's own, it touches only the variables that take part.
 */
final class ConflictAnalysis {
  private static final byte SEEN = 1;
  private static final byte REMOVABLE = 2;
  private static final byte NEEDED = 3;
  private static final int MAX_DEPTH = 100;

  /** The asserting literal first, then one of the highest level among the others. */
  final IntList learnt = new IntList();

  /** The variables that took part, for the order to favour. */
  final IntList involved = new IntList();

  int glue;
  @Nullable XorMatrix matrix;

  private final Assignment assignment;
  private final ClauseStore store;
  private final LearntClauses learnts;
  private final byte[] marks;
  private final IntList marked = new IntList();
  private long[] levelStamps = new long[0];
  private long stamp;

  ConflictAnalysis(Assignment assignment, ClauseStore store, LearntClauses learnts) {
    this.assignment = assignment;
    this.store = store;
    this.learnts = learnts;
    marks = new byte[assignment.nVars() + 1];
  }

  /** Fills {@link #learnt}, and returns the level at which it asserts its first literal. */
  int analyze(int conflict) {
    begin();
    int pending = resolve(conflict);
    int position = assignment.trail.size();
    while (true) {
      int literal = assignment.trail.unsafeGet(--position);
      if (marks[literal >> 1] == SEEN) {
        if (--pending == 0) {
          learnt.set(0, literal ^ 1);
          break;
        }
        pending += resolve(assignment.reason[literal >> 1]);
      }
    }
    minimize();
    clear(involved);
    clear(marked);
    marked.clear();
    return raiseSecondWatch();
  }

  /** A false literal, and the decisions that made it false. */
  int[] decisionsAgainst(int literal) {
    IntList decisions = new IntList();
    decisions.add(literal);
    begin();
    involved.add(literal >> 1);
    marks[literal >> 1] = SEEN;
    for (int i = 0; i < involved.size(); i++) {
      int variable = involved.get(i);
      if (assignment.level[variable] > 0 && assignment.reason[variable] == Assignment.NO_REASON) {
        decisions.add(assignment.falseLiteral(variable) ^ 1);
      } else if (assignment.level[variable] > 0) {
        resolve(assignment.reason[variable]);
      }
    }
    clear(involved);
    return decisions.toArray();
  }

  private void begin() {
    if (levelStamps.length <= assignment.decisionLevel) {
      levelStamps = new long[2 * assignment.decisionLevel + 1];
    }
    learnt.clear();
    learnt.add(0);
    involved.clear();
  }

  /** Takes in a reason's new literals; returns how many are of the current level. */
  private int resolve(int reason) {
    int[] words = store.arena;
    int at = reason;
    if (reason < 0) {
      words = Objects.requireNonNull(matrix).explain(reason);
      at = 0;
    } else if (learnts.isAtRisk(reason)) {
      learnts.used(reason, Math.min(store.glue(reason), glueOf(reason)));
    }
    int[] levels = assignment.level;
    int current = 0;
    int last = at + words[at];
    for (int i = at + 1; i <= last; i++) {
      int variable = words[i] >> 1;
      if (marks[variable] == 0 && levels[variable] > 0) {
        marks[variable] = SEEN;
        involved.add(variable);
        if (levels[variable] == assignment.decisionLevel) {
          current++;
        } else {
          learnt.add(words[i]);
        }
      }
    }
    store.steps += 4 + words[at];
    return current;
  }

  private int glueOf(int clause) {
    stamp++;
    int levels = 0;
    int[] words = store.arena;
    for (int i = clause + words[clause]; i > clause; i--) {
      levels += stampLevel(words[i]);
    }
    return Math.max(1, levels - 1);
  }

  private int stampLevel(int literal) {
    int level = assignment.level[literal >> 1];
    if (levelStamps[level] == stamp) {
      return 0;
    }
    levelStamps[level] = stamp;
    return 1;
  }

  private void minimize() {
    stamp++;
    glue = 0;
    for (int i = 1; i < learnt.size(); i++) {
      glue += stampLevel(learnt.get(i));
    }
    int kept = 1;
    for (int i = 1; i < learnt.size(); i++) {
      if (!isImplied(learnt.get(i) >> 1, 0)) {
        learnt.set(kept++, learnt.get(i));
      }
    }
    learnt.truncate(kept);
  }

  /** Whether the clause's other literals imply this one. Rows are too long to be worth a look. */
  private boolean isImplied(int variable, int depth) {
    int reason = assignment.reason[variable];
    if (reason < 0 || depth > MAX_DEPTH) {
      return false;
    }
    store.steps += 3;
    int[] words = store.arena;
    for (int i = reason + words[reason]; i > reason; i--) {
      int other = words[i] >> 1;
      int level = assignment.level[other];
      if (other == variable || level == 0) {
        continue;
      }
      if (marks[other] == 0) {
        boolean implied = levelStamps[level] == stamp && isImplied(other, depth + 1);
        marks[other] = implied ? REMOVABLE : NEEDED;
        marked.add(other);
      }
      if (marks[other] == NEEDED) {
        return false;
      }
    }
    return true;
  }

  private void clear(IntList variables) {
    for (int i = 0; i < variables.size(); i++) {
      marks[variables.get(i)] = 0;
    }
  }

  private int raiseSecondWatch() {
    return learnt.size() == 1 ? 0 : assignment.raiseLatest(learnt, 1);
  }
}
