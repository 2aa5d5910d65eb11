package org.roundmc.internal.hashing.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.linear.Echelon;
import org.roundmc.internal.linear.HashStream;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.CellSearch;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.StockSearch;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * The paper's BoundedSAT for the cells of one formula, hashed over its projection.
 *
 * <p>It keeps the loaded solver from cell to cell, and the elimination and the models found from
 * cell to cell of one hash. Each cell is searched or walked, whichever has been costing less. None
 * of this changes a count. Not thread-safe; it stays usable after being stopped.
 */
public final class CellCounter {
  /** How to count. Only tests and benchmarks ask for SEARCH or WALK. */
  public enum Way {
    CHEAPER,
    SEARCH,
    WALK,
    SAT4J
  }

  private final Formula formula;
  private final Way way;
  private final int[] hashed;
  private final int[] index;
  private final Oracle oracle;
  private final Enumeration enumeration;
  private final Meter elimination = new Meter(StopSignal.NEVER);
  private final Meter stock = new Meter(StopSignal.NEVER);
  private final Echelon formulaRows;
  private final List<BitSet> modelsOfHash = new ArrayList<>();

  /** By dimension, the steps that a search is expected to take. */
  private final double[] searchCost = new double[Walk.MAX_DIMENSION + 1];

  private @Nullable Walk walk;
  private @Nullable SplitRows split;
  private @Nullable BitSet someModel;
  private @Nullable HashStream hash;
  private Echelon rows;
  private long hashSeed;
  private int hashRepetition;

  public CellCounter(Formula formula, Way way, Effort effort) {
    this.formula = Xors.fitForMatrix(formula);
    this.way = way;
    hashed = formula.projection();
    index = new int[this.formula.variables() + 1];
    Arrays.fill(index, -1);
    for (int i = 0; i < hashed.length; i++) {
      index[hashed[i]] = i;
    }
    oracle = new Oracle(this.formula, effort);
    enumeration =
        way == Way.SAT4J
            ? new Enumeration(
                space -> new StockSearch(this.formula, space, stock), stock::steps, hashed)
            : new Enumeration(space -> new CellSearch(oracle, space), oracle::steps, hashed);
    formulaRows = Xors.asRows(this.formula, hashed, elimination);
    rows = formulaRows;
  }

  public int hashedVariables() {
    return hashed.length;
  }

  /** The work done so far, the same on every machine. */
  public long steps() {
    return oracle.allSteps()
        + elimination.steps()
        + stock.steps()
        + (walk == null ? 0 : walk.steps());
  }

  /** The models of the whole formula, up to {@code limit}; nothing if the budget ends first. */
  public OptionalInt countAll(int limit, long budget, StopSignal stop) {
    long deadline = steps() + budget;
    return count(formulaRows.solve(stop), limit, deadline, stop);
  }

  /** Chooses the hash whose cells are counted from now on. */
  public void useHash(long seed, int repetition) {
    if (hash == null || seed != hashSeed || repetition != hashRepetition) {
      hash = new HashStream(seed, repetition, hashed.length);
      hashSeed = seed;
      hashRepetition = repetition;
      rows = formulaRows.prefix(formulaRows.size());
      modelsOfHash.clear();
    }
  }

  /** Answers a probe; nothing if the budget ends first, and then what was found is kept. */
  public OptionalInt count(Probe probe, long budget, StopSignal stop) {
    return count(probe, SubCell.WHOLE, budget, stop);
  }

  /** The same for one part of the probe's cell. */
  public OptionalInt count(Probe probe, SubCell part, long budget, StopSignal stop) {
    if (hash == null) {
      throw new IllegalStateException("no hash was chosen");
    }
    long deadline = steps() + budget;
    int size = formulaRows.size() + probe.hashes() + (probe.outerHalf() ? 1 : 0);
    while (rows.size() < size) {
      stop.check();
      if (steps() >= deadline) {
        return OptionalInt.empty();
      }
      rows.add(hash.row(rows.size() - formulaRows.size()));
    }
    Echelon cell = rows.prefix(size);
    if (probe.outerHalf()) {
      cell.negateLastRow();
    }
    if (part.rows() > 0) {
      splitRows().append(cell, part.rows(), part.index());
    }
    return count(cell.solve(stop), probe.limit(), deadline, stop);
  }

  /** Identifies the variables by which cells are cut into sub-cells, and their order. */
  public long splitOrder() {
    return splitRows().fingerprint();
  }

  private SplitRows splitRows() {
    if (split == null) {
      split = new SplitRows(formula, hashed);
    }
    return split;
  }

  private OptionalInt count(AffineSpace space, int limit, long deadline, StopSignal stop) {
    stop.check();
    if (space.isEmpty()) {
      return OptionalInt.of(0);
    }
    Cell cell = new Cell(space, index, hashed.length);
    Models models = new Models();
    for (BitSet model : modelsOfHash) {
      if (models.size() < limit && cell.contains(model)) {
        models.add(model);
      }
    }
    int known = models.size();
    boolean done;
    try {
      done = known >= limit || fill(cell, models, limit, deadline, stop);
    } finally {
      modelsOfHash.addAll(models.inOrder.subList(known, models.size()));
    }
    if (someModel == null && models.size() > 0) {
      someModel = models.inOrder.get(0);
    }
    return done ? OptionalInt.of(models.size()) : OptionalInt.empty();
  }

  /** Adds models until there are {@code limit} or no more; false if the deadline came first. */
  private boolean fill(Cell cell, Models models, int limit, long deadline, StopSignal stop) {
    boolean mayWalk = way == Way.WALK || (way == Way.CHEAPER && cell.space.rank() > 0);
    Walk walker = mayWalk && cell.dimension() <= Walk.MAX_DIMENSION ? walk(deadline, stop) : null;
    if (walker == null) {
      return enumeration.run(cell, models, limit, deadline - steps(), stop);
    }
    return way == Way.WALK
        ? walker.run(new Points(cell), models, limit, deadline - steps(), stop)
        : race(walker, cell, models, limit, deadline, stop);
  }

  /** Goes the way that promises less, for no longer than the other should need, until done. */
  private boolean race(
      Walk walker, Cell cell, Models models, int limit, long deadline, StopSignal stop) {
    int dimension = cell.dimension();
    Points points = new Points(cell);
    double floor = 2.0 * (formula.clauseCount() + formula.variables()) * (8 + limit) + 1000;
    searchCost[dimension] *= 0.95;
    for (; steps() < deadline; floor *= 1.5) {
      double walking = walker.expectedCost((double) points.remaining(), limit - models.size());
      double searching = Math.max(searchCost[dimension], floor);
      if (walking <= searching) {
        long budget = budget(walking == 0 ? floor / 8 : 2 * searching, deadline);
        if (walker.run(points, models, limit, budget, stop)) {
          return true;
        }
      } else {
        long start = oracle.steps();
        boolean untried = searchCost[dimension] == 0;
        long budget = budget(untried ? walking / 2 : 1.5 * walking, deadline);
        boolean done = enumeration.run(cell, models, limit, budget, stop);
        double cost = (double) (oracle.steps() - start);
        if (done) {
          searchCost[dimension] = untried ? cost : (cost + searchCost[dimension]) / 2;
          return true;
        }
        // A search that the deadline cut short says nothing about its cost.
        if (steps() < deadline) {
          searchCost[dimension] = 2 * Math.max(walking, cost);
        }
      }
    }
    return false;
  }

  private long budget(double wanted, long deadline) {
    return Math.min((long) wanted, deadline - steps());
  }

  /** The walk, made on first need; null if there is no model yet to learn its order from. */
  private @Nullable Walk walk(long deadline, StopSignal stop) {
    if (walk == null) {
      if (someModel == null) {
        Models first = new Models();
        AffineSpace all = formulaRows.solve(stop);
        enumeration.run(new Cell(all, index, hashed.length), first, 1, deadline - steps(), stop);
        if (first.size() == 0) {
          return null;
        }
        someModel = first.inOrder.get(0);
      }
      walk = new Walk(formula, oracle, hashed, someModel, stop);
    }
    return walk;
  }
}
