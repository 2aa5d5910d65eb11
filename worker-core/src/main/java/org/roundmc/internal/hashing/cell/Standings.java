package org.roundmc.internal.hashing.cell;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/** What each way has cost in the cells of one process. Thread-safe. */
final class Standings {
  static final double UNKNOWN = Double.POSITIVE_INFINITY;

  /** One more dimension at most doubles a cost. Beyond a few, a way had better show its own. */
  private static final double[] GROWTH = {1, 1.4, 2, 2.8, 4};

  /** Of a cell that the way finished, or else a guess. */
  private record Cost(double steps, boolean finished) {}

  private static final class Line {
    final TreeMap<Integer, Cost> byDimension = new TreeMap<>();
    double trials;
  }

  private final Map<Way.Name, Line> lines = new EnumMap<>(Way.Name.class);
  private double allSteps;

  /** The steps of all ways in all cells. */
  synchronized double allSteps() {
    return allSteps;
  }

  /** The steps that a way has had while it was not the favourite. */
  synchronized double trials(Way.Name name) {
    return line(name).trials;
  }

  /** By the nearest dimension that it has been in, a smaller one if there is any. */
  synchronized double cost(Way.Name name, int dimension) {
    TreeMap<Integer, Cost> costs = line(name).byDimension;
    Map.Entry<Integer, Cost> below = costs.floorEntry(dimension);
    if (below == null) {
      return costs.isEmpty() ? UNKNOWN : costs.firstEntry().getValue().steps();
    }
    return below.getValue().steps()
        * GROWTH[Math.min(GROWTH.length - 1, dimension - below.getKey())];
  }

  synchronized void addTrial(Way.Name name, long steps) {
    line(name).trials += (double) steps;
  }

  /** A way has left a cell, after so many steps in it. Costs of finished cells are averaged. */
  synchronized void record(
      Way.Name name, int dimension, long steps, double cost, boolean finished) {
    allSteps += (double) steps;
    TreeMap<Integer, Cost> costs = line(name).byDimension;
    Cost old = costs.get(dimension);
    if (finished) {
      // Smaller cells are no harder, whatever was guessed of them before.
      costs.headMap(dimension).values().removeIf(smaller -> !smaller.finished());
    }
    if (cost < UNKNOWN) {
      double before = finished && old != null && old.finished() ? old.steps() : cost;
      costs.put(dimension, new Cost((before + cost) / 2, finished));
    }
  }

  private Line line(Way.Name name) {
    return lines.computeIfAbsent(name, unused -> new Line());
  }
}
