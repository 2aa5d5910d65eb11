package org.roundmc.internal.decomposition;

import java.util.Arrays;
import org.roundmc.internal.util.Meter;

/**
 * The tree decomposition that an elimination order gives. Bag i holds the i-th vertex and its
 * neighbours at that moment, and its parent is the bag of the first of those to go.
 *
 * <p>Bags are never written out, so any order is judged in nearly linear time, however wide. The
 * bags that hold a vertex are those on the paths up to its own from those of its earlier
 * neighbours, and sizes follow from where these paths meet (Gilbert, Ng and Peyton, 1994).
 */
final class EliminationTree {
  final Graph graph;
  final int[] order;

  /** By vertex, its own bag. */
  final int[] position;

  /** By bag; −1 at the root of each connected part. */
  final int[] parent;

  private final int[] bagSize;
  private final int width;

  /** The sum over bags of 2^size, in units of 2^width. */
  private final double mass;

  EliminationTree(Graph graph, int[] order, Meter meter) {
    this.graph = graph;
    this.order = order;
    position = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      position[order[i]] = i;
    }
    parent = parents(meter);
    bagSize = bagSizes(meter);
    width = widthFrom(0);
    double sum = 0;
    for (int size : bagSize) {
      sum += Math.scalb(1.0, size - width);
    }
    mass = sum;
  }

  /** One less than the size of the largest bag. */
  int width() {
    return width;
  }

  /** The vertices in an order that keeps each subtree together, with its root last. */
  int[] subtreesTogether() {
    int[] size = new int[order.length];
    for (int bag = 0; bag < order.length; bag++) {
      size[bag]++;
      if (parent[bag] >= 0) {
        size[parent[bag]] += size[bag];
      }
    }
    int[] sorted = new int[order.length];
    int[] end = new int[order.length];
    int rootEnd = order.length;
    for (int bag = order.length - 1; bag >= 0; bag--) {
      int last = (parent[bag] < 0 ? rootEnd : end[parent[bag]]) - 1;
      sorted[last] = order[bag];
      end[bag] = last;
      if (parent[bag] < 0) {
        rootEnd -= size[bag];
      } else {
        end[parent[bag]] -= size[bag];
      }
    }
    return sorted;
  }

  /** The width of the bags from this one on. */
  int widthFrom(int firstBag) {
    int largest = 1;
    for (int bag = firstBag; bag < bagSize.length; bag++) {
      largest = Math.max(largest, bagSize[bag]);
    }
    return largest - 1;
  }

  /** The entries of all tables of a dynamic program over the bags; may be infinite. */
  double entries() {
    return Math.scalb(mass, width);
  }

  boolean isBetterThan(EliminationTree other) {
    return width != other.width ? width < other.width : mass < other.mass;
  }

  private int[] parents(Meter meter) {
    int[] parents = new int[order.length];
    int[] shortcut = new int[order.length];
    for (int bag = 0; bag < order.length; bag++) {
      parents[bag] = -1;
      shortcut[bag] = bag;
      int[] neighbours = graph.neighbours(order[bag]);
      for (int u : neighbours) {
        int root = position[u] < bag ? find(shortcut, position[u]) : bag;
        if (root != bag) {
          parents[root] = bag;
          shortcut[root] = bag;
        }
      }
      meter.addOperations(16 + 3L * neighbours.length);
    }
    return parents;
  }

  /** Each vertex adds 1 where a path of its bags starts, and takes 1 where paths meet or end. */
  private int[] bagSizes(Meter meter) {
    int[] size = new int[order.length];
    int[] lastStart = new int[order.length];
    int[] shortcut = new int[order.length];
    Arrays.fill(lastStart, -1);
    for (int bag = 0; bag < order.length; bag++) {
      shortcut[bag] = bag;
    }
    for (int bag : postorder()) {
      int[] neighbours = graph.neighbours(order[bag]);
      for (int u : neighbours) {
        int later = position[u];
        if (later > bag) {
          size[bag]++;
          if (lastStart[later] >= 0) {
            size[find(shortcut, lastStart[later])]--;
          }
          lastStart[later] = bag;
        }
      }
      size[bag] += lastStart[bag] < 0 ? 1 : 0;
      if (parent[bag] >= 0) {
        size[parent[bag]] += size[bag] - 1;
        shortcut[bag] = parent[bag];
      }
      meter.addOperations(32 + 3L * neighbours.length);
    }
    return size;
  }

  private int[] postorder() {
    int[] below = new int[order.length];
    for (int bag = 0; bag < order.length; bag++) {
      below[bag]++;
      if (parent[bag] >= 0) {
        below[parent[bag]] += below[bag];
      }
    }
    int[] postorder = new int[order.length];
    int[] free = new int[order.length + 1];
    free[0] = order.length - 1;
    for (int bag = order.length - 1; bag >= 0; bag--) {
      int slot = free[parent[bag] + 1];
      free[parent[bag] + 1] -= below[bag];
      postorder[slot] = bag;
      free[bag + 1] = slot - 1;
    }
    return postorder;
  }

  private static int find(int[] shortcut, int start) {
    int at = start;
    while (shortcut[at] != at) {
      shortcut[at] = shortcut[shortcut[at]];
      at = shortcut[at];
    }
    return at;
  }
}
