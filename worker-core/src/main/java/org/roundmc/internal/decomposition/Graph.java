package org.roundmc.internal.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/** An immutable simple graph on the vertices from 0. */
final class Graph {
  /** A longer clause or XOR is a vertex that is joined to its variables, and not a clique. */
  private static final int LONGEST_CLAUSE = 64;

  /** The same, for the neighbours that a connected set of hidden variables leaves behind. */
  private static final int LONGEST_BORDER = 1024;

  private final int[][] neighbours;
  private final long arcs;

  private Graph(int[][] neighbours) {
    this.neighbours = neighbours;
    long sum = 0;
    for (int[] list : neighbours) {
      sum += list.length;
    }
    arcs = sum;
  }

  /** Variable v is vertex v − 1. The vertices of long clauses and XORs follow, in their order. */
  static Graph primal(Formula formula, Meter meter) {
    List<int[]> scopes = new ArrayList<>();
    for (int i = 0; i < formula.clauseCount() + formula.xorCount(); i++) {
      int xor = i - formula.clauseCount();
      int[] scope = xor < 0 ? formula.clause(i) : formula.xor(xor);
      for (int j = 0; j < scope.length; j++) {
        scope[j] = Math.abs(scope[j]) - 1;
      }
      scopes.add(scope);
      meter.addOperations(16 + scope.length);
    }
    return ofCliques(formula.variables(), scopes, LONGEST_CLAUSE, meter);
  }

  private static Graph ofCliques(int vertices, List<int[]> sets, int longest, Meter meter) {
    int limit = affordable(sets, longest);
    List<int[]> cliques = new ArrayList<>();
    int size = vertices;
    for (int[] set : sets) {
      if (set.length <= limit) {
        cliques.add(set);
      } else {
        for (int member : set) {
          cliques.add(new int[] {member, size});
        }
        size++;
      }
    }
    int[] last = new int[size];
    IntList earlier = new IntList();
    IntList owner = new IntList();
    Arrays.fill(last, -1);
    for (int i = 0; i < cliques.size(); i++) {
      for (int member : cliques.get(i)) {
        earlier.add(last[member]);
        last[member] = owner.size();
        owner.add(i);
      }
    }
    int[][] neighbours = new int[size][];
    int[] seenBy = new int[size];
    IntList list = new IntList();
    for (int v = 0; v < size; v++) {
      list.clear();
      seenBy[v] = v + 1;
      for (int at = last[v]; at >= 0; at = earlier.get(at)) {
        int[] clique = cliques.get(owner.get(at));
        for (int u : clique) {
          if (seenBy[u] != v + 1) {
            seenBy[u] = v + 1;
            list.add(u);
          }
        }
        meter.addOperations(16 + clique.length);
      }
      neighbours[v] = list.toArray();
    }
    return new Graph(neighbours);
  }

  /** The longest clique that keeps the graph within a constant of the input's size. */
  private static int affordable(List<int[]> sets, int longest) {
    for (int limit = longest; ; limit /= 2) {
      long spare = 1 << 22;
      for (int[] set : sets) {
        spare += set.length * (set.length <= limit ? 8L - set.length : 8L);
      }
      if (spare >= 0) {
        return limit;
      }
    }
  }

  int size() {
    return neighbours.length;
  }

  /** Twice the number of edges. */
  long arcs() {
    return arcs;
  }

  /** Not a copy. */
  int[] neighbours(int vertex) {
    return neighbours[vertex];
  }

  /** The subgraph whose vertex i is {@code members[i]}. */
  Graph induced(int[] members, Meter meter) {
    int[] place = new int[size()];
    for (int i = 0; i < members.length; i++) {
      place[members[i]] = i + 1;
    }
    int[][] lists = new int[members.length][];
    IntList list = new IntList();
    for (int i = 0; i < members.length; i++) {
      list.clear();
      for (int u : neighbours[members[i]]) {
        if (place[u] > 0) {
          list.add(place[u] - 1);
        }
      }
      lists[i] = list.toArray();
      meter.addOperations(16 + 2L * neighbours[members[i]].length);
    }
    return new Graph(lists);
  }

  /**
   * What is left when all but {@code kept} are eliminated, in whatever order. Its vertex i is
   * {@code kept[i]}; any further ones stand for cliques that are too large to write out.
   */
  Graph contracted(int[] kept, Meter meter) {
    int[] index = new int[size()];
    boolean[] isKept = new boolean[size()];
    for (int i = 0; i < kept.length; i++) {
      index[kept[i]] = i;
      isKept[kept[i]] = true;
    }
    List<int[]> cliques = new ArrayList<>();
    for (int v : kept) {
      for (int u : neighbours[v]) {
        if (u > v && isKept[u]) {
          cliques.add(new int[] {index[v], index[u]});
        }
      }
    }
    int[] seenBy = new int[size()];
    for (int[] component : components(isKept, meter)) {
      IntList border = new IntList();
      for (int v : component) {
        for (int u : neighbours[v]) {
          if (isKept[u] && seenBy[u] != component[0] + 1) {
            seenBy[u] = component[0] + 1;
            border.add(index[u]);
          }
        }
      }
      cliques.add(border.toArray());
    }
    return ofCliques(kept.length, cliques, LONGEST_BORDER, meter);
  }

  /** The connected parts without the removed vertices, each in breadth-first order. */
  List<int[]> components(boolean[] removed, Meter meter) {
    int[] distance = new int[size()];
    for (int v = 0; v < distance.length; v++) {
      distance[v] = removed[v] ? 1 : 0;
    }
    List<int[]> components = new ArrayList<>();
    for (int v = 0; v < distance.length; v++) {
      if (distance[v] == 0) {
        components.add(breadthFirst(v, distance, meter));
      }
    }
    return components;
  }

  /**
   * Visits the vertices whose {@code distance} is 0, and sets it, to 1 at the start.
   *
   * @return them in the order of the visits
   */
  int[] breadthFirst(int start, int[] distance, Meter meter) {
    IntList queue = new IntList();
    queue.add(start);
    distance[start] = 1;
    for (int head = 0; head < queue.size(); head++) {
      int v = queue.get(head);
      for (int u : neighbours[v]) {
        if (distance[u] == 0) {
          distance[u] = distance[v] + 1;
          queue.add(u);
        }
      }
      meter.addOperations(12 + neighbours[v].length);
    }
    return queue.toArray();
  }
}
