package org.roundmc.internal.solver;

import static org.roundmc.internal.solver.Assignment.FALSE;
import static org.roundmc.internal.solver.Assignment.TRUE;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;

/**
 * All clauses in one int array, with two watched literals and a blocker (as in MiniSat 2.2).
 *
 * <p>A clause is named by the index of its size. Its literals follow; before it stand its glue and
 * the place where the last look for a new watch ended.
 */
final class ClauseStore {
  static final int NO_CONFLICT = -1;
  static final int HEADER = 3;

  /** The glue of a clause that must not be forgotten. */
  static final int PERMANENT = 0;

  private static final int[] NO_WATCHES = {};
  private static final int USED_SHIFT = 24;
  private static final int GLUE_MASK = (1 << USED_SHIFT) - 1;

  int[] arena;

  /** Work done so far, roughly in memory accesses. Budgets count these, never seconds. */
  long steps;

  private final Assignment assignment;

  /** By literal, pairs of blocker and clause; a binary clause's name is complemented. */
  private final int[][] watches;

  private final int[] watchEnd;
  private int end;

  ClauseStore(Assignment assignment, int capacity) {
    this.assignment = assignment;
    arena = new int[capacity];
    watches = new int[assignment.value.length][];
    Arrays.fill(watches, NO_WATCHES);
    watchEnd = new int[watches.length];
  }

  /** The name that the next clause will get. */
  int next() {
    return end + HEADER - 1;
  }

  /** Stores two or more literals and watches the first two. */
  int add(IntList literals, int glue) {
    int size = literals.size();
    if (arena.length - end < HEADER + size) {
      long wanted = (long) end + end / 2 + HEADER + size;
      if (wanted > Integer.MAX_VALUE - 8) {
        throw new OutOfMemoryError("the clauses fill the largest array");
      }
      arena = Arrays.copyOf(arena, (int) wanted);
    }
    int clause = next();
    arena[clause - 2] = glue;
    arena[clause - 1] = 3;
    arena[clause] = size;
    for (int i = 0; i < size; i++) {
      arena[clause + 1 + i] = literals.get(i);
    }
    end += HEADER + size;
    int name = size == 2 ? ~clause : clause;
    watch(literals.get(0), literals.get(1), name);
    watch(literals.get(1), literals.get(0), name);
    return clause;
  }

  int glue(int clause) {
    return arena[clause - 2] & GLUE_MASK;
  }

  /** For how many more reductions a learnt clause is safe. */
  int grace(int clause) {
    return arena[clause - 2] >>> USED_SHIFT;
  }

  void mark(int clause, int glue, int grace) {
    arena[clause - 2] = Math.min(glue, GLUE_MASK) | grace << USED_SHIFT;
  }

  /** Unwatches the clauses from this one on. Their words stay readable until they are reused. */
  void truncate(int firstClause) {
    for (int literal = 2; literal < watches.length; literal++) {
      if (watchEnd[literal] > 0) {
        unwatchFrom(literal, firstClause);
      }
    }
    end = firstClause - HEADER + 1;
  }

  /** Visits the clauses that watch a literal that has become false; returns a conflict, if any. */
  int propagate(int falsified) {
    byte[] value = assignment.value;
    int[] list = watches[falsified];
    int size = watchEnd[falsified];
    int kept = 0;
    int work = 2 + (size >> 2);
    int conflict = NO_CONFLICT;
    int i = 0;
    while (i < size) {
      int blocker = list[i];
      int clause = list[i + 1];
      i += 2;
      list[kept] = blocker;
      list[kept + 1] = clause;
      kept += 2;
      if (value[blocker] == TRUE) {
        continue;
      }
      int other = blocker;
      if (clause < 0) {
        clause = ~clause;
      } else {
        work += 2;
        other = arena[clause + 1] ^ arena[clause + 2] ^ falsified;
        list[kept - 2] = other;
        if (value[other] == TRUE) {
          continue;
        }
        if (moveWatch(clause, falsified, other, value)) {
          kept -= 2;
          continue;
        }
      }
      if (value[other] == FALSE) {
        conflict = clause;
        System.arraycopy(list, i, list, kept, size - i);
        kept += size - i;
        break;
      }
      assignment.assign(other, clause);
    }
    watchEnd[falsified] = kept;
    steps += work;
    return conflict;
  }

  /** Looks round the clause from where the last look ended (Gent, JAIR 2013). */
  private boolean moveWatch(int clause, int falsified, int other, byte[] value) {
    int[] words = arena;
    int size = words[clause];
    int start = words[clause - 1];
    int at = start;
    do {
      int literal = words[clause + at];
      if (value[literal] != FALSE) {
        words[clause - 1] = at;
        words[clause + 1] = other;
        words[clause + 2] = literal;
        words[clause + at] = falsified;
        watch(literal, other, clause);
        return true;
      }
      at = at == size ? 3 : at + 1;
    } while (at != start);
    return false;
  }

  private void watch(int literal, int blocker, int name) {
    int[] list = watches[literal];
    int size = watchEnd[literal];
    if (size == list.length) {
      list = grow(literal);
    }
    list[size] = blocker;
    list[size + 1] = name;
    watchEnd[literal] = size + 2;
  }

  private int[] grow(int literal) {
    int[] list = Arrays.copyOf(watches[literal], Math.max(8, 2 * watchEnd[literal]));
    watches[literal] = list;
    return list;
  }

  private void unwatchFrom(int literal, int firstClause) {
    int[] list = watches[literal];
    int kept = 0;
    for (int i = 0; i < watchEnd[literal]; i += 2) {
      int name = list[i + 1];
      if ((name < 0 ? ~name : name) < firstClause) {
        list[kept++] = list[i];
        list[kept++] = name;
      }
    }
    steps += 1 + watchEnd[literal] / 8;
    watchEnd[literal] = kept;
  }
}
