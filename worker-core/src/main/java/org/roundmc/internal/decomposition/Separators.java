package org.roundmc.internal.decomposition;

import java.util.ArrayList;
import java.util.List;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;

/**
 * Puts vertices into stages by a view of the whole graph. A greedy order alone starts everywhere at
 * once, and its fronts meet in bags of twice the width that one front needs.
 */
final class Separators {
  private static final int SMALLEST_PART = 12;

  private final Graph graph;
  private final SplitMix random;
  private final Meter meter;

  Separators(Graph graph, SplitMix random, Meter meter) {
    this.graph = graph;
    this.random = random;
    this.meter = meter;
  }

  /** One front that crosses each connected part from a far end: by vertex, its distance. */
  int[] sweep() {
    int[] distance = new int[graph.size()];
    for (int[] component : graph.components(new boolean[graph.size()], meter)) {
      int start = component[random.nextInt(component.length)];
      for (int pass = 0; pass < 3; pass++) {
        for (int v : component) {
          distance[v] = 0;
        }
        start = graph.breadthFirst(start, distance, meter)[component.length - 1];
      }
    }
    return distance;
  }

  /** Nested dissection, so many levels deep: a separator's stage is above those of its parts. */
  int[] dissection(int levels, int largestCut, long deadline) {
    int[] stages = new int[graph.size()];
    int[] scratch = new int[graph.size()];
    double balance = 0.05 + 0.3 * random.nextDouble();
    List<int[]> parts = graph.components(new boolean[graph.size()], meter);
    for (int stage = levels; stage > 0; stage--) {
      List<int[]> smaller = new ArrayList<>();
      for (int[] part : parts) {
        if (part.length < SMALLEST_PART || meter.steps() >= deadline) {
          continue;
        }
        Graph subgraph = graph.induced(part, scratch, meter);
        boolean[] isCut = new boolean[part.length];
        for (int v : cut(subgraph, balance, largestCut, deadline)) {
          isCut[v] = true;
          stages[part[v]] = stage;
        }
        for (int[] component : subgraph.components(isCut, meter)) {
          for (int i = 0; i < component.length; i++) {
            component[i] = part[component[i]];
          }
          smaller.add(component);
        }
      }
      parts = smaller;
    }
    return stages;
  }

  private int[] cut(Graph part, double balance, int largest, long deadline) {
    int source = random.nextInt(part.size());
    int[] byDistance = part.breadthFirst(source, new int[part.size()], meter);
    int target = byDistance[part.size() - 1 - random.nextInt(part.size() / 3)];
    return new FlowCutter(part, source, target, meter).cut(balance, largest, deadline);
  }
}
