package org.roundmc.internal.sampling.relaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sampling.relaxation.Relaxation.Relaxed;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/**
 * Takes the maximum over hidden variables, by resolving them away and keeping only the shortest
 * resolvents (mini-bucket elimination on clauses: Rish and Dechter's bounded resolution). Every
 * projected model satisfies what is left. Clauses pack into tables far better than the wide tables
 * would that a maximum leaves.
 */
final class BoundedResolution {
  private final boolean[] hidden;
  private final int longest;
  private final int most;
  private final Meter meter;

  private final List<int @Nullable []> clauses = new ArrayList<>();
  private final IntList[] occurrences;
  private final int[] count;
  private boolean exact = true;

  /**
   * Prepares one run.
   *
   * @param longest the most literals that a resolvent may have
   * @param most how many clauses the elimination of one variable may add, beyond those it removes
   */
  BoundedResolution(boolean[] hidden, int longest, int most, Meter meter) {
    this.hidden = hidden;
    this.longest = longest;
    this.most = most;
    this.meter = meter;
    occurrences = new IntList[2 * hidden.length];
    for (int literal = 0; literal < occurrences.length; literal++) {
      occurrences[literal] = new IntList(2);
    }
    count = new int[occurrences.length];
    meter.addOperations(64L * hidden.length);
  }

  /** At the deadline, all that still holds a hidden variable is dropped. */
  Relaxed run(List<Constraint> constraints, long deadline) {
    List<Constraint> kept = new ArrayList<>();
    for (Constraint constraint : constraints) {
      if (constraint.xor() || constraint.size() == 0) {
        keep(constraint, kept);
      } else {
        add(constraint.literals());
      }
    }
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int v = 1; v < hidden.length; v++) {
      if (hidden[v]) {
        queue.add(rank(v));
      }
    }
    while (!queue.isEmpty() && meter.steps() < deadline) {
      long stale = queue.remove();
      int v = (int) stale;
      if (rank(v) > stale) {
        queue.add(rank(v));
      } else if (!eliminate(v, deadline)) {
        return new Relaxed(List.of(new Constraint(new int[0], false)), true);
      }
      meter.addOperations(64);
    }
    for (int[] clause : clauses) {
      if (clause != null) {
        keep(new Constraint(clause, false), kept);
      }
    }
    return new Relaxed(kept, exact);
  }

  private void keep(Constraint constraint, List<Constraint> kept) {
    for (int literal : constraint.literals()) {
      if (hidden[literal >> 1]) {
        exact = false;
        return;
      }
    }
    kept.add(constraint);
  }

  private long rank(int v) {
    return Math.min((long) count[2 * v] * count[2 * v + 1], Integer.MAX_VALUE) << 32 | v;
  }

  /** False if it finds the empty clause. */
  private boolean eliminate(int v, long deadline) {
    List<int[]> positive = take(2 * v);
    List<int[]> negative = take(2 * v + 1);
    int room = positive.size() + negative.size() + most;
    List<List<int[]>> byLength = new ArrayList<>();
    for (int length = 0; length <= longest; length++) {
      byLength.add(new ArrayList<>());
    }
    IntList resolvent = new IntList();
    for (int[] a : positive) {
      for (int[] b : negative) {
        if (meter.steps() >= deadline) {
          exact = false;
          break;
        }
        if (resolve(a, b, v, resolvent)) {
          if (resolvent.size() <= longest && byLength.get(resolvent.size()).size() < 8 * room) {
            byLength.get(resolvent.size()).add(resolvent.toArray());
          } else {
            exact = false;
          }
        }
      }
    }
    for (List<int[]> equallyLong : byLength) {
      for (int[] clause : equallyLong) {
        if (clause.length == 0) {
          return false;
        } else if (room == 0) {
          exact = false;
        } else {
          add(clause);
          room--;
        }
      }
    }
    return true;
  }

  /** False if the resolvent always holds. */
  private boolean resolve(int[] a, int[] b, int v, IntList resolvent) {
    resolvent.clear();
    meter.addOperations(8 + 2L * (a.length + b.length));
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int x = i < a.length ? a[i] : Integer.MAX_VALUE;
      int y = j < b.length ? b[j] : Integer.MAX_VALUE;
      int least = Math.min(x, y);
      if (least >> 1 != v) {
        if ((x ^ y) == 1) {
          return false;
        }
        resolvent.add(least);
      }
      i += x == least ? 1 : 0;
      j += y == least ? 1 : 0;
    }
    return true;
  }

  private void add(int[] clause) {
    for (int literal : clause) {
      occurrences[literal].add(clauses.size());
      count[literal]++;
    }
    clauses.add(clause);
    meter.addOperations(16 + 8L * clause.length);
  }

  /** Removes and returns the clauses that hold a literal. */
  private List<int[]> take(int literal) {
    List<int[]> taken = new ArrayList<>();
    for (int index : occurrences[literal].toArray()) {
      int[] clause = clauses.get(index);
      if (clause != null) {
        taken.add(clause);
        clauses.set(index, null);
        for (int other : clause) {
          count[other]--;
        }
      }
    }
    return taken;
  }
}
