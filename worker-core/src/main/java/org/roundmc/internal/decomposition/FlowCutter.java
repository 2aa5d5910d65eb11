package org.roundmc.internal.decomposition;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/**
 * Finds a small, balanced vertex separator of a connected graph. Two sides grow from two vertices.
 * A maximum flow gives the least cut between them, and the smaller side then swallows one vertex of
 * its cut, so cuts come in rising size and balance (FlowCutter: Hamann and Strasser, 2018).
 *
 * <p>As seen from a side, vertex v is entered at node 2v and left at node 2v + 1.
 */
final class FlowCutter {
  private static final int NONE = -1;

  private final Graph graph;
  private final Meter meter;
  private final Side[] sides = new Side[2];

  FlowCutter(Graph graph, int source, int target, Meter meter) {
    this.graph = graph;
    this.meter = meter;
    sides[0] = new Side(source);
    sides[1] = new Side(target);
  }

  /**
   * The cut with the fewest vertices for each that it cuts off; empty if none was found.
   *
   * @param balance the share of the graph that a cut should cut off, at least
   */
  int[] cut(double balance, int largest, long deadline) {
    int[] best = new int[0];
    if (sides[0].distance[sides[1].terminals.get(0)] <= 2) {
      return best;
    }
    double bestScore = Double.MAX_VALUE;
    sides[0].restart();
    Side side = sides[0];
    while (side.saturate(largest, deadline)) {
      side = sides[0].inside.size() <= sides[1].inside.size() ? sides[0] : sides[1];
      IntList cut = side.swallow();
      int rest = graph.size() - side.inside.size() - cut.size();
      double share = (double) Math.min(side.inside.size(), rest) / graph.size();
      double score = cut.size() / share * (share < balance ? 8 * balance / share : 1);
      if (score < bestScore) {
        bestScore = score;
        best = cut.toArray();
      }
      if (rest <= side.inside.size() || !side.pierce()) {
        break;
      }
    }
    return best;
  }

  private final class Side {
    final int[] distance = new int[graph.size()];
    final IntList terminals = new IntList();
    final boolean[] isTerminal = new boolean[graph.size()];
    final boolean[] touchesTerminal = new boolean[graph.size()];

    /** By vertex, the next one towards this side on its path of the flow. */
    final int[] back = new int[graph.size()];

    /** By node, the one that it was reached from. */
    final int[] from = new int[2 * graph.size()];

    final IntList queue = new IntList();
    final IntList inside = new IntList();
    final IntList entered = new IntList();
    int head;
    int swallowed;
    int paths;

    Side(int start) {
      graph.breadthFirst(start, distance, meter);
      Arrays.fill(back, NONE);
      Arrays.fill(from, NONE);
      addTerminal(start);
    }

    Side other() {
      return sides[sides[0] == this ? 1 : 0];
    }

    /** Makes the flow maximal, and finds what each side reaches. False at either limit. */
    boolean saturate(int largest, long deadline) {
      boolean grew = other().queue.isEmpty();
      for (int end = search(); end != NONE; end = search()) {
        augment(end);
        if (++paths + other().paths > largest || meter.steps() >= deadline) {
          return false;
        }
        restart();
        grew = true;
      }
      if (grew) {
        other().restart();
        other().search();
      }
      return meter.steps() < deadline;
    }

    void restart() {
      for (int i = 0; i < queue.size(); i++) {
        from[queue.get(i)] = NONE;
      }
      meter.addOperations(queue.size() + 4L * terminals.size());
      queue.clear();
      inside.clear();
      entered.clear();
      head = 0;
      swallowed = 0;
      for (int i = 0; i < terminals.size(); i++) {
        reach(2 * terminals.get(i) + 1, 2 * terminals.get(i) + 1);
      }
    }

    /** Goes on through the residual graph, and returns a node of the other side if it meets one. */
    int search() {
      boolean[] isGoal = other().isTerminal;
      for (; head < queue.size(); head++) {
        int node = queue.get(head);
        int v = node >> 1;
        if (node % 2 == 0) {
          if (isGoal[v]) {
            return node;
          }
          reach(2 * (back[v] == NONE ? v : back[v]) + 1, node);
          continue;
        }
        int[] neighbours = graph.neighbours(v);
        for (int u : neighbours) {
          if (!isTerminal[u]) {
            reach(2 * u, node);
          }
        }
        if (back[v] != NONE && !isTerminal[v]) {
          reach(2 * v, node);
        }
        meter.addOperations(16 + 2L * neighbours.length);
      }
      return NONE;
    }

    void reach(int node, int previous) {
      if (from[node] == NONE) {
        from[node] = previous;
        queue.add(node);
        (node % 2 == 0 ? entered : inside).add(node >> 1);
      }
    }

    void augment(int end) {
      for (int node = end; from[node] != node; node = from[node]) {
        if (node % 2 == 0) {
          int v = node >> 1;
          int u = from[node] >> 1;
          back[v] = u == v ? NONE : u;
          other().back[u] = u == v ? NONE : v;
        }
      }
    }

    /** Makes all that is inside a terminal, and returns the cut. */
    IntList swallow() {
      for (; swallowed < inside.size(); swallowed++) {
        addTerminal(inside.get(swallowed));
      }
      int kept = 0;
      for (int i = 0; i < entered.size(); i++) {
        if (!isTerminal[entered.get(i)]) {
          entered.set(kept++, entered.get(i));
        }
      }
      meter.addOperations(16 + 6L * entered.size());
      entered.truncate(kept);
      return entered;
    }

    /** Takes a vertex of the cut, if possible one that lets no more flow through. */
    boolean pierce() {
      Side other = other();
      int best = NONE;
      long bestScore = Long.MIN_VALUE;
      for (int i = 0; i < entered.size(); i++) {
        int v = entered.get(i);
        long score = other.distance[v] - distance[v] + (other.from[2 * v] == NONE ? 1L << 32 : 0);
        if (!other.touchesTerminal[v] && score > bestScore) {
          best = v;
          bestScore = score;
        }
      }
      if (best != NONE) {
        addTerminal(best);
        reach(2 * best + 1, 2 * best + 1);
      }
      return best != NONE;
    }

    void addTerminal(int v) {
      if (!isTerminal[v]) {
        isTerminal[v] = true;
        terminals.add(v);
        for (int u : graph.neighbours(v)) {
          touchesTerminal[u] = true;
        }
        meter.addOperations(graph.neighbours(v).length);
      }
    }
  }
}
