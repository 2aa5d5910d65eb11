package org.roundmc.internal.sampling.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.sampling.bound.JoinGraph.Bucket;
import org.roundmc.internal.sampling.bound.JoinGraph.Match;
import org.roundmc.internal.sampling.bound.JoinGraph.MiniBucket;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/**
 * Partitions each bucket into mini-buckets, greedily and by the scopes of its tables alone. What a
 * poor partition loses, {@link Tightening} mostly wins back.
 */
public final class Partitioning {
  /** Shifts travel with the bound, so they are kept small. */
  private static final int LARGEST_MATCH = 10;

  /** A table that is not worked out: the product of some constraints and messages. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Factor(int[] scope, List<Constraint> constraints, int[] children) {}

  private final int iBound;
  private final Meter meter;
  private final boolean[] inMini;
  private int minis;

  /** Tables have at most {@code iBound} variables. */
  public Partitioning(int variables, int iBound, Meter meter) {
    this.iBound = iBound;
    this.meter = meter;
    inMini = new boolean[variables];
  }

  /** The constraints have variables of the order only. */
  public JoinGraph joinGraph(List<Constraint> constraints, LogWeights weights, int[] order) {
    int largest = 0;
    List<List<Factor>> tables = new ArrayList<>();
    List<List<Constraint>> leftOut = new ArrayList<>();
    for (int variable : order) {
      largest = Math.max(largest, variable);
      tables.add(new ArrayList<>());
      leftOut.add(new ArrayList<>());
    }
    int[] position = new int[largest + 1];
    for (int p = 0; p < order.length; p++) {
      position[order[p]] = p;
    }
    boolean contradiction = false;
    for (Constraint original : constraints) {
      Constraint constraint = original.renamed(position);
      if (constraint.size() == 0) {
        contradiction = true;
      } else if (constraint.size() > iBound) {
        leftOut.get(constraint.variable(0)).add(constraint);
      } else {
        tables
            .get(constraint.variable(0))
            .add(new Factor(constraint.variables(), List.of(constraint), new int[0]));
      }
      meter.addOperations(64 + 8L * constraint.size());
    }
    Bucket[] buckets = new Bucket[order.length];
    for (int p = 0; p < order.length; p++) {
      buckets[p] = bucket(p, tables, leftOut.get(p));
    }
    return new JoinGraph(order, buckets, minis, weights, contradiction);
  }

  private Bucket bucket(int variable, List<List<Factor>> tables, List<Constraint> leftOut) {
    List<Factor> left = tables.get(variable);
    List<MiniBucket> made = new ArrayList<>();
    do {
      MiniBucket mini = nextMiniBucket(variable, left);
      made.add(mini);
      if (mini.scope().length > 1) {
        tables
            .get(mini.scope()[1])
            .add(new Factor(mini.context(), List.of(), new int[] {mini.id()}));
      }
      meter.addOperations(128 + 8L * mini.scope().length);
    } while (!left.isEmpty() && made.size() < JoinGraph.MOST_MINI_BUCKETS);
    // A message is at most 1, so one that finds no room can be dropped.
    for (Factor table : left) {
      leftOut.addAll(table.constraints);
    }
    left.clear();
    return new Bucket(
        made.toArray(new MiniBucket[0]), matches(made), leftOut.toArray(new Constraint[0]));
  }

  /** Takes tables out of those that are left, while there is room. */
  private MiniBucket nextMiniBucket(int variable, List<Factor> left) {
    IntList scope = new IntList();
    List<Factor> taken = new ArrayList<>();
    int[] more = {variable};
    while (more.length > 0) {
      for (int v : more) {
        if (!inMini[v]) {
          inMini[v] = true;
          scope.add(v);
        }
      }
      more = bestAddition(left, taken, iBound - scope.size());
    }
    int[] sorted = scope.toArray();
    Arrays.sort(sorted);
    for (int v : sorted) {
      inMini[v] = false;
    }
    List<Constraint> constraints = new ArrayList<>();
    IntList children = new IntList();
    for (Factor table : taken) {
      constraints.addAll(table.constraints);
      children.addAll(table.children);
    }
    return new MiniBucket(
        minis++, sorted, constraints.toArray(new Constraint[0]), children.toArray());
  }

  /**
   * Takes the tables that need no further variable, and returns the scope of which the least share
   * is new; an empty one if none fits.
   */
  private int[] bestAddition(List<Factor> left, List<Factor> taken, int room) {
    int[] best = {};
    int bestAdded = 1;
    int kept = 0;
    for (int t = 0; t < left.size(); t++) {
      Factor table = left.get(t);
      int added = 0;
      for (int v : table.scope) {
        added += inMini[v] ? 0 : 1;
      }
      meter.addOperations(8 + 2L * table.scope.length);
      if (added == 0) {
        taken.add(table);
      } else {
        left.set(kept++, table);
        if (added <= room && table.scope.length * bestAdded > best.length * added) {
          best = table.scope;
          bestAdded = added;
        }
      }
    }
    left.subList(kept, left.size()).clear();
    return best;
  }

  /** All match on what all share. Each also matches the first, and the one that is most alike. */
  private Match[] matches(List<MiniBucket> made) {
    if (made.size() == 1) {
      return new Match[0];
    }
    List<Match> matches = new ArrayList<>();
    int[] all = new int[made.size()];
    int[] common = made.get(0).scope();
    for (int g = 0; g < all.length; g++) {
      all[g] = g;
      common = shared(common, made.get(g).scope());
    }
    matches.add(new Match(all, common));
    int[] pairs = new int[all.length];
    for (int g = 1; g < all.length; g++) {
      int closest = 0;
      int most = common.length;
      for (int h = 1; h < g; h++) {
        int both = shared(made.get(h).scope(), made.get(g).scope()).length;
        if (both > most && pairs[h] + 1 < JoinGraph.MOST_MATCHES) {
          closest = h;
          most = both;
        }
      }
      for (int h : closest == 0 ? new int[] {0} : new int[] {0, closest}) {
        int[] both = shared(made.get(h).scope(), made.get(g).scope());
        if (both.length > common.length && pairs[h] + 1 < JoinGraph.MOST_MATCHES) {
          matches.add(new Match(new int[] {h, g}, both));
          pairs[h]++;
          pairs[g]++;
        }
      }
      meter.addOperations(16L * g * iBound);
    }
    return matches.toArray(new Match[0]);
  }

  /** The first variables that two scopes have in common. */
  private static int[] shared(int[] a, int[] b) {
    IntList shared = new IntList();
    for (int v : a) {
      if (shared.size() < LARGEST_MATCH && Arrays.binarySearch(b, v) >= 0) {
        shared.add(v);
      }
    }
    return shared.toArray();
  }
}
