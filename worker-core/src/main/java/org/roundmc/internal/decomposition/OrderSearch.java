package org.roundmc.internal.decomposition;

import org.roundmc.internal.decomposition.GreedyOrder.Policy;
import org.roundmc.internal.decomposition.GreedyOrder.Rule;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;

/** Tries greedy orders, some of them along a sweep,, for as long as a better one would pay. */
final class OrderSearch {
  /** Wider bags are not worth the square of their size, which a greedy step costs. */
  private static final int WIDEST_GREEDY = 400;

  /** No search gets through a width above this that is also a large part of the graph. */
  private static final int HOPELESS_WIDTH = 100;

  /** Orders without noise, which even a hopeless graph gets. */
  private static final int FIRST_ROUNDS = 4;

  private static final int ROUNDS_WITHOUT_GAIN = 200;

  private final Graph graph;
  private final SplitMix random;
  private final Meter meter;
  private final long deadline;

  OrderSearch(Graph graph, long seed, Meter meter, long deadline) {
    this.graph = graph;
    this.meter = meter;
    this.deadline = deadline;
    random = new SplitMix(seed);
  }

  /** One order by least degree, on at most half of the steps that are left. */
  int[] quick() {
    Policy policy = new Policy(Rule.DEGREE, 0, new int[graph.size()], 0);
    return new GreedyOrder(graph, policy, random, meter).run(WIDEST_GREEDY, share(2));
  }

  EliminationTree best() {
    long start = meter.steps();
    EliminationTree best = new EliminationTree(graph, quick(), meter);
    int lastGain = 0;
    for (int round = 0; round - lastGain < ROUNDS_WITHOUT_GAIN; round++) {
      // Least degree is the best there is up to a width of 2.
      boolean easy = best.width() <= 2 || best.entries() < meter.steps() - start;
      boolean hopeless = best.width() > Math.max(HOPELESS_WIDTH, graph.size() / 4);
      if (easy || meter.steps() >= deadline || (hopeless && round >= FIRST_ROUNDS)) {
        break;
      }
      EliminationTree tree = new EliminationTree(graph, order(round, best.width()), meter);
      if (tree.isBetterThan(best)) {
        lastGain = tree.width() < best.width() ? round : lastGain;
        best = tree;
      }
    }
    return best;
  }

  private int[] order(int round, int width) {
    boolean first = round < FIRST_ROUNDS;
    long until = share(first ? 2 : 1);
    int[] stages = round == 0 || round % 16 == 8 ? sweep() : new int[graph.size()];
    Rule rule = round == 1 || random.nextInt(2) == 0 ? Rule.FILL : Rule.FILL_PER_NEIGHBOUR;
    int noise = first ? 0 : random.nextInt(128);
    int freeDegree = first ? 2 : 2 + random.nextInt(width / 3);
    return new GreedyOrder(graph, new Policy(rule, noise, stages, freeDegree), random, meter)
        .run(Math.min(width, WIDEST_GREEDY), until);
  }

  /**
   * One front that crosses each connected part from a far end: by vertex, its distance. A greedy
   * order alone starts everywhere, and its fronts meet in bags of twice the width that one needs.
   */
  private int[] sweep() {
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

  private long share(int parts) {
    return meter.steps() + (deadline - meter.steps()) / parts;
  }
}
