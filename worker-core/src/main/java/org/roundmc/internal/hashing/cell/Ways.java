package org.roundmc.internal.hashing.cell;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter.Way;
import org.roundmc.internal.solver.CellSearch;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.StockSearch;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * Finds a cell's models by a search, a walk or a tour, whichever has been costing less. Each adds
 * to the same models, so one may take over from another at any time.
 */
final class Ways {
  private final Formula formula;
  private final Way way;
  private final int[] hashed;
  private final int[] index;
  private final Effort effort;
  private final Oracle oracle;
  private final Enumeration enumeration;
  private final Meter stock = new Meter(StopSignal.NEVER);
  private final Walk walk = new Walk();
  private final Contest contest;
  private final CubeTree cubes;

  /** By dimension, the steps that a search is expected to take. */
  private final double[] searchCost = new double[Walk.MAX_DIMENSION + 1];

  private @Nullable PointCheck check;
  private @Nullable Tour tour;
  private @Nullable BitSet someModel;

  /** How far the cell at hand has been walked. */
  private @Nullable Points points;

  /** {@code index} gives each variable's place among the hashed ones, or −1. */
  Ways(Formula formula, Way way, int[] hashed, int[] index, Commons commons, Effort effort) {
    this.formula = formula;
    this.way = way;
    this.hashed = hashed;
    this.index = index;
    this.effort = effort;
    oracle = Oracle.forCells(formula, effort);
    contest = new Contest(commons.standings, effort);
    cubes = commons.cubes;
    enumeration =
        way == Way.SAT4J
            ? new Enumeration(space -> new StockSearch(formula, space, stock), stock::steps, hashed)
            : new Enumeration(space -> new CellSearch(oracle, space), oracle::steps, hashed);
  }

  long steps() {
    return oracle.allSteps()
        + stock.steps()
        + (check == null ? 0 : check.ownSteps())
        + (tour == null ? 0 : tour.ownSteps());
  }

  long unrepeatedSteps() {
    return tour == null ? 0 : tour.unrepeatedSteps() + contest.outrunSteps();
  }

  /** Whether it would walk or tour, but has yet to see the model that they need. */
  boolean lacksModel(Cell cell) {
    return someModel == null && (mayWalk(cell) || mayTour(cell));
  }

  /** Looks for one in the cell that is the whole formula. */
  void findModel(Cell whole, long budget, StopSignal stop) {
    Models first = new Models();
    enumeration.run(whole, first, 1, budget, stop);
    note(first);
  }

  /** Adds models until there are {@code limit} or no more; false if the budget ended first. */
  boolean fill(Cell cell, Models models, int limit, long budget, StopSignal stop) {
    long deadline = steps() + budget;
    points = null;
    BitSet model = mayTour(cell) ? someModel : null;
    boolean done =
        model != null
            ? contest(model, cell, models, limit, deadline, stop)
            : directly(cell, models, limit, deadline, stop);
    note(models);
    return done;
  }

  private boolean mayWalk(Cell cell) {
    return cell.dimension() <= Walk.MAX_DIMENSION
        && (way == Way.WALK || (way == Way.CHEAPER && cell.space.rank() > 0));
  }

  private boolean mayTour(Cell cell) {
    return way == Way.TOUR
        || (way == Way.CHEAPER && cell.space.rank() > 0 && Contest.admits(formula, hashed.length));
  }

  private void note(Models models) {
    if (someModel == null && models.size() > 0) {
      someModel = models.inOrder.get(0);
    }
  }

  private boolean contest(
      BitSet model, Cell cell, Models models, int limit, long deadline, StopSignal stop) {
    contest.begin(cell.dimension());
    Tour begun = null;
    boolean done = false;
    while (!done && steps() < deadline) {
      long start = steps();
      long turn = way == Way.TOUR ? deadline - start : contest.tourBudget();
      if (turn == 0) {
        long end = start + budget((double) contest.directBudget(), deadline);
        done = directly(cell, models, limit, end, stop);
        contest.wentDirectly(steps() - start, done);
      } else {
        if (begun == null) {
          begun = tour(model, stop);
          begun.begin(cell);
        }
        done = begun.run(models, limit, Math.min(turn, deadline - steps()), stop);
        contest.toured(steps() - start, begun.forecast(done), done);
      }
    }
    return done;
  }

  private boolean directly(Cell cell, Models models, int limit, long deadline, StopSignal stop) {
    if (someModel == null || !mayWalk(cell)) {
      return enumeration.run(cell, models, limit, deadline - steps(), stop);
    }
    PointCheck checker = check(someModel, stop);
    Points left = points == null ? new Points(cell) : points;
    points = left;
    return way == Way.WALK
        ? walk.run(checker, left, models, limit, deadline - steps(), stop)
        : race(checker, left, cell, models, limit, deadline, stop);
  }

  /** Walks or searches, whichever promises less, for no longer than the other should need. */
  private boolean race(
      PointCheck checker,
      Points left,
      Cell cell,
      Models models,
      int limit,
      long deadline,
      StopSignal stop) {
    int dimension = cell.dimension();
    double floor = 2.0 * (formula.clauseCount() + formula.variables()) * (8 + limit) + 1000;
    searchCost[dimension] *= 0.95;
    for (; steps() < deadline; floor *= 1.5) {
      double walking = walk.expectedCost((double) left.remaining(), limit - models.size());
      double searching = Math.max(searchCost[dimension], floor);
      if (walking <= searching) {
        long budget = budget(walking == 0 ? floor / 8 : 2 * searching, deadline);
        if (walk.run(checker, left, models, limit, budget, stop)) {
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

  private PointCheck check(BitSet model, StopSignal stop) {
    if (check == null) {
      check = new PointCheck(formula, oracle, hashed, model, stop);
    }
    return check;
  }

  private Tour tour(BitSet model, StopSignal stop) {
    if (tour == null) {
      Cover cover = new Cover(formula, hashed, index, model, cubes, effort);
      tour = new Tour(cover, check(model, stop), hashed.length);
    }
    return tour;
  }
}
