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
 * Partitions each bucket into mini-buckets, by {@linkplain Sketch sketches} of its tables. If the
 * mini-buckets of a bucket move its variable's log odds by σ1, σ2, …, then to second order the
 * bound loses (Σσ)² − Σσ². So the first mini-bucket takes all that it can of what pulls hardest,
 * the next of the rest, and so on.
 */
public final class Partitioning {
  /** Shifts travel with the bound, so they are kept small. */
  private static final int LARGEST_MATCH = 10;

  /** A weaker pull is not worth doubling the first mini-bucket for. */
  private static final float WORTH_MATCHING = 0.1f;

  private final int iBound;
  private final Meter meter;
  private final boolean[] inMini;
  private final float[] pull;
  private int minis;

  /** Tables have at most {@code iBound} variables. */
  public Partitioning(int variables, int iBound, Meter meter) {
    this.iBound = iBound;
    this.meter = meter;
    inMini = new boolean[variables];
    pull = new float[variables];
  }

  /** The constraints have variables of the order only. */
  public JoinGraph joinGraph(List<Constraint> constraints, LogWeights weights, int[] order) {
    int largest = 0;
    List<List<Sketch>> tables = new ArrayList<>();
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
        tables.get(constraint.variable(0)).add(Sketch.of(constraint));
      }
      meter.addOperations(64 + 8L * constraint.size());
    }
    Bucket[] buckets = new Bucket[order.length];
    for (int p = 0; p < order.length; p++) {
      buckets[p] = bucket(p, tables, leftOut.get(p));
    }
    return new JoinGraph(order, buckets, minis, weights, contradiction);
  }

  private Bucket bucket(int variable, List<List<Sketch>> tables, List<Constraint> leftOut) {
    List<Sketch> left = tables.get(variable);
    List<Sketch> packed = new ArrayList<>();
    do {
      packed.add(nextMiniBucket(variable, left, packed.isEmpty()));
    } while (!left.isEmpty() && packed.size() < JoinGraph.MOST_MINI_BUCKETS);
    // A message is at most 1, so one that finds no room can be dropped.
    for (Sketch table : left) {
      leftOut.addAll(table.constraints);
    }
    left.clear();
    float spread = 0;
    for (int g = 1; g < packed.size(); g++) {
      packed.get(0).absorb(packed.get(g));
    }
    for (Sketch sketch : packed) {
      spread += (float) Math.sqrt(sketch.pull());
    }
    MiniBucket[] made = new MiniBucket[packed.size()];
    for (int g = 0; g < made.length; g++) {
      Sketch sketch = packed.get(g);
      Constraint[] own = sketch.constraints.toArray(new Constraint[0]);
      made[g] = new MiniBucket(minis++, sketch.scope, own, sketch.children.toArray());
      if (sketch.scope.length > 1) {
        tables.get(sketch.scope[1]).add(sketch.message(made[g].id(), spread));
      }
      meter.addOperations(128 + 4L * sketch.scope.length * sketch.scope.length);
    }
    return new Bucket(made, matches(packed), leftOut.toArray(new Constraint[0]));
  }

  /** Takes tables out of those that are left, while there is room. */
  private Sketch nextMiniBucket(int variable, List<Sketch> left, boolean isFirst) {
    for (Sketch table : left) {
      for (int v : table.scope) {
        pull[v] = 0;
      }
    }
    for (Sketch table : left) {
      for (int i = 1; i < table.scope.length; i++) {
        pull[table.scope[i]] += table.pull(i);
      }
    }
    IntList scope = new IntList();
    List<Sketch> taken = new ArrayList<>();
    int[] more = {variable};
    while (more.length > 0) {
      for (int v : more) {
        if (!inMini[v]) {
          inMini[v] = true;
          scope.add(v);
        }
      }
      more = bestAddition(left, taken, iBound - scope.size());
      if (more.length == 0 && isFirst && scope.size() < iBound) {
        more = hardestPulling(left);
      }
    }
    int[] sorted = scope.toArray();
    Arrays.sort(sorted);
    for (int v : sorted) {
      inMini[v] = false;
    }
    return Sketch.product(sorted, taken);
  }

  /**
   * Takes the tables that need no further variable, and returns the scope of the one that adds most
   * pull for each variable that it adds; an empty one if none fits.
   */
  private int[] bestAddition(List<Sketch> left, List<Sketch> taken, int room) {
    int[] best = {};
    float bestScore = -1;
    int kept = 0;
    for (int t = 0; t < left.size(); t++) {
      Sketch table = left.get(t);
      int added = 0;
      float gain = table.pull();
      for (int v : table.scope) {
        added += inMini[v] ? 0 : 1;
        gain += inMini[v] ? 0 : pull[v];
      }
      meter.addOperations(8 + 3L * table.scope.length);
      if (added == 0) {
        taken.add(table);
      } else {
        left.set(kept++, table);
        if (added <= room && gain / added > bestScore) {
          best = table.scope;
          bestScore = gain / added;
        }
      }
    }
    left.subList(kept, left.size()).clear();
    return best;
  }

  /**
   * A variable of a table that does not fit, whose pull matching can then move to the mini-bucket.
   */
  private int[] hardestPulling(List<Sketch> left) {
    int[] best = {};
    float most = WORTH_MATCHING;
    for (Sketch table : left) {
      for (int v : table.scope) {
        if (!inMini[v] && pull[v] > most) {
          best = new int[] {v};
          most = pull[v];
        }
      }
    }
    return best;
  }

  /** All match on what all share. Each also matches the first, and the one that is most alike. */
  private Match[] matches(List<Sketch> packed) {
    if (packed.size() == 1) {
      return new Match[0];
    }
    List<Match> matches = new ArrayList<>();
    int[] all = new int[packed.size()];
    int[] common = packed.get(0).scope;
    for (int g = 0; g < all.length; g++) {
      all[g] = g;
      common = shared(common, packed.get(g));
    }
    matches.add(new Match(all, common));
    int[] pairs = new int[all.length];
    for (int g = 1; g < all.length; g++) {
      int closest = 0;
      int most = common.length;
      for (int h = 1; h < g; h++) {
        int both = shared(packed.get(h).scope, packed.get(g)).length;
        if (both > most && pairs[h] + 1 < JoinGraph.MOST_MATCHES) {
          closest = h;
          most = both;
        }
      }
      for (int h : closest == 0 ? new int[] {0} : new int[] {0, closest}) {
        int[] both = shared(packed.get(h).scope, packed.get(g));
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

  /** The variables of a scope that a table has too, without the weakest if they are too many. */
  private int[] shared(int[] scope, Sketch table) {
    IntList places = new IntList();
    for (int v : scope) {
      int place = Arrays.binarySearch(table.scope, v);
      if (place >= 0) {
        places.add(place);
      }
    }
    while (places.size() > LARGEST_MATCH) {
      int weakest = 1;
      for (int i = 2; i < places.size(); i++) {
        weakest = table.pull(places.get(i)) <= table.pull(places.get(weakest)) ? i : weakest;
      }
      places.set(weakest, places.last());
      places.pop();
    }
    int[] shared = new int[places.size()];
    for (int i = 0; i < shared.length; i++) {
      shared[i] = table.scope[places.get(i)];
    }
    Arrays.sort(shared);
    return shared;
  }
}
