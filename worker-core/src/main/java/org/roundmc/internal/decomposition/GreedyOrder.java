package org.roundmc.internal.decomposition;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;

/**
 * Eliminates the cheapest vertex each time. A vertex's fill, the number of edges that are missing
 * among its neighbours, is kept up to date edge by edge, so a sparse graph takes nearly linear time
 * (Kask, Gelfand, Otten and Dechter, AAAI 2011).
 */
final class GreedyOrder {
  /** What makes a vertex cheap. */
  enum Rule {
    DEGREE,
    FILL,
    FILL_PER_NEIGHBOUR
  }

  /**
   * How to choose.
   *
   * @param noise up to how many 256ths are added to a vertex's cost, the same throughout
   * @param stages by vertex; lower stages go first, whatever they cost
   * @param freeDegree a vertex of at most this degree does not wait for its stage
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Policy(Rule rule, int noise, int[] stages, int freeDegree) {}

  private static final int COST_BITS = 42;
  private static final int LAST_STAGE = (1 << 20) - 1;

  private final Graph graph;
  private final Policy policy;
  private final Meter meter;
  private final boolean countsFill;
  private final EdgeSet edges;
  private final VertexHeap heap;

  /** Lists keep eliminated vertices until they are next read. */
  private final int[][] lists;

  private final int[] length;
  private final int[] degree;
  private final long[] fill;
  private final int[] luck;
  private final boolean[] gone;
  private final boolean[] isChanged;
  private final IntList changed = new IntList();

  GreedyOrder(Graph graph, Policy policy, SplitMix random, Meter meter) {
    this.graph = graph;
    this.policy = policy;
    this.meter = meter;
    int n = graph.size();
    countsFill = policy.rule() != Rule.DEGREE;
    edges = new EdgeSet(n, graph.arcs() / 2);
    heap = new VertexHeap(n);
    lists = new int[n][];
    length = new int[n];
    degree = new int[n];
    fill = new long[n];
    luck = new int[n];
    gone = new boolean[n];
    isChanged = new boolean[n];
    for (int v = 0; v < n; v++) {
      lists[v] = new int[graph.neighbours(v).length + 2];
      luck[v] = random.nextInt(1 << 16);
    }
    meter.addOperations(32L * n + edges.footprint());
  }

  /**
   * Orders all vertices. Once one has more than {@code widest} neighbours, or the meter reaches
   * {@code deadline}, the rest follow as they then rank.
   */
  int[] run(int widest, long deadline) {
    int[] order = new int[graph.size()];
    for (int v = 0; v < order.length; v++) {
      for (int u : graph.neighbours(v)) {
        if (u < v && meter.steps() < deadline) {
          connect(v, u);
        }
      }
      touch(v);
    }
    if (meter.steps() >= deadline) {
      for (int v = 0; v < order.length; v++) {
        degree[v] = graph.neighbours(v).length;
        fill[v] = (long) degree[v] * degree[v];
      }
    }
    long mostEdges = 4L * edges.size() + (1 << 22);
    boolean live = true;
    for (int i = 0; i < order.length; i++) {
      rank();
      int v = heap.pop();
      order[i] = v;
      live &= degree[v] <= widest && meter.steps() < deadline && edges.size() < mostEdges;
      if (live) {
        eliminate(v);
      }
      meter.addOperations(64);
    }
    return order;
  }

  private void eliminate(int v) {
    int[] around = compact(v);
    int count = degree[v];
    for (int i = 1; i < count && !(countsFill && fill[v] == 0); i++) {
      for (int j = 0; j < i; j++) {
        if (!edges.has(around[i], around[j])) {
          connect(around[i], around[j]);
        }
      }
      meter.addOperations((long) i * edges.cost());
    }
    gone[v] = true;
    for (int i = 0; i < count; i++) {
      int u = around[i];
      fill[u] -= degree[u] - count;
      degree[u]--;
      touch(u);
    }
  }

  private void connect(int a, int b) {
    if (countsFill) {
      int fewer = degree[a] < degree[b] ? a : b;
      int other = a + b - fewer;
      int[] around = compact(fewer);
      int common = 0;
      for (int i = degree[fewer] - 1; i >= 0; i--) {
        int c = around[i];
        if (edges.has(other, c)) {
          common++;
          fill[c]--;
          touch(c);
        }
      }
      fill[a] += degree[a] - common;
      fill[b] += degree[b] - common;
      meter.addOperations(degree[fewer] * (1L + edges.cost()));
    }
    edges.add(a, b);
    append(a, b);
    append(b, a);
    meter.addOperations(12 + edges.cost());
  }

  private void append(int v, int neighbour) {
    if (length[v] == lists[v].length) {
      lists[v] = Arrays.copyOf(compact(v), 2 * degree[v] + 2);
    }
    lists[v][length[v]++] = neighbour;
    degree[v]++;
  }

  /** The list of v, which now starts with just its live neighbours. */
  private int[] compact(int v) {
    int[] list = lists[v];
    if (length[v] > degree[v]) {
      int kept = 0;
      for (int i = 0; i < length[v]; i++) {
        list[kept] = list[i];
        kept += gone[list[i]] ? 0 : 1;
      }
      meter.addOperations(length[v]);
      length[v] = kept;
    }
    return list;
  }

  private void touch(int v) {
    if (!isChanged[v]) {
      isChanged[v] = true;
      changed.add(v);
    }
  }

  private void rank() {
    meter.addOperations(16L * changed.size());
    while (!changed.isEmpty()) {
      int v = changed.pop();
      isChanged[v] = false;
      if (!gone[v]) {
        heap.put(v, key(v));
      }
    }
  }

  private long key(int v) {
    long cost =
        switch (policy.rule()) {
          case DEGREE -> degree[v];
          case FILL -> fill[v];
          case FILL_PER_NEIGHBOUR -> 16 * fill[v] / (degree[v] + 1);
        };
    cost = Math.min(cost, 1 << 24) * (256 + policy.noise() * luck[v] / 65_536);
    boolean free = degree[v] <= policy.freeDegree() || (countsFill && fill[v] == 0);
    long stage = free ? 0 : Math.min(policy.stages()[v], LAST_STAGE) + 1;
    return stage << COST_BITS | cost << 8 | (luck[v] & 255);
  }
}
