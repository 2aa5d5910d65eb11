package org.roundmc.internal.decomposition;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/** Ranks vertices by how near they are to the middle of a decomposition, part by connected part. */
final class Centroids {
  private final EliminationTree tree;
  private final int[] parent;
  private final int bags;
  private final int hiddenBags;
  private final Meter meter;

  /** The first {@code hiddenBags} weigh next to nothing, since no search branches on them. */
  Centroids(EliminationTree tree, int hiddenBags, Meter meter) {
    this.tree = tree;
    this.hiddenBags = hiddenBags;
    this.meter = meter;
    parent = tree.parent;
    bags = parent.length;
  }

  /** By vertex, how far its nearest bag is from the centroid. */
  int[] depths() {
    int[] distance = new int[bags];
    Arrays.fill(distance, -1);
    IntList centroids = centroids(new boolean[bags], new int[bags]);
    for (int i = 0; i < centroids.size(); i++) {
      int steps = 0;
      for (int bag = centroids.get(i); bag >= 0; bag = parent[bag]) {
        distance[bag] = steps++;
      }
    }
    // Of the bags from one up to the root, the nearest is where they join the centroid's own path.
    int[] join = new int[bags];
    for (int bag = bags - 1; bag >= 0; bag--) {
      join[bag] = distance[bag] >= 0 ? bag : join[parent[bag]];
      distance[bag] = distance[bag] >= 0 ? distance[bag] : distance[parent[bag]] + 1;
    }
    int[] depth = new int[bags];
    for (int v = 0; v < bags; v++) {
      int own = tree.position[v];
      depth[v] = distance[own];
      for (int u : tree.graph.neighbours(v)) {
        int joined = join[tree.position[u]];
        if (joined < own) {
          depth[v] = Math.min(depth[v], distance[joined]);
        }
      }
    }
    meter.addOperations(8L * bags + 2 * tree.graph.arcs());
    return depth;
  }

  /** By vertex, the first round in which one of its bags is the centroid of what is left. */
  int[] levels() {
    boolean[] taken = new boolean[bags];
    int[] top = new int[bags];
    int[] centroidAt = new int[bags];
    int[] level = new int[bags];
    Arrays.fill(level, -1);
    for (int round = 0; ; round++) {
      IntList centroids = centroids(taken, top);
      if (centroids.isEmpty()) {
        return level;
      }
      for (int i = 0; i < centroids.size(); i++) {
        centroidAt[top[centroids.get(i)]] = centroids.get(i);
      }
      // The top of the part that each bag falls into next; −1 for a centroid.
      int[] next = new int[bags];
      for (int bag = bags - 1; bag >= 0; bag--) {
        if (!taken[bag]) {
          boolean isTop = top[bag] == bag || next[parent[bag]] < 0;
          next[bag] = centroidAt[top[bag]] == bag ? -1 : isTop ? bag : next[parent[bag]];
        }
      }
      for (int v = 0; v < bags; v++) {
        if (level[v] < 0 && isSplit(v, next)) {
          level[v] = round;
        }
      }
      for (int i = 0; i < centroids.size(); i++) {
        taken[centroids.get(i)] = true;
      }
    }
  }

  private boolean isSplit(int vertex, int[] part) {
    int own = tree.position[vertex];
    int[] neighbours = tree.graph.neighbours(vertex);
    meter.addOperations(4 + neighbours.length);
    for (int u : neighbours) {
      if (tree.position[u] < own && part[tree.position[u]] != part[own]) {
        return true;
      }
    }
    return part[own] < 0;
  }

  /** The centroid of each part that the taken bags leave. Fills in each bag's part, by its top. */
  private IntList centroids(boolean[] taken, int[] top) {
    long[] weight = new long[bags];
    for (int bag = 0; bag < bags; bag++) {
      weight[bag] += bag < hiddenBags ? 1 : bags;
      if (!taken[bag] && parent[bag] >= 0) {
        weight[parent[bag]] += weight[bag];
      }
    }
    for (int bag = bags - 1; bag >= 0; bag--) {
      top[bag] = parent[bag] < 0 || taken[parent[bag]] ? bag : top[parent[bag]];
    }
    IntList centroids = new IntList();
    boolean[] found = new boolean[bags];
    for (int bag = 0; bag < bags; bag++) {
      if (!taken[bag] && !found[top[bag]] && 2 * weight[bag] > weight[top[bag]]) {
        found[top[bag]] = true;
        centroids.add(bag);
      }
    }
    meter.addOperations(10L * bags);
    return centroids;
  }
}
