package org.roundmc.internal.hashing.cell;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter.Mode;
import org.roundmc.internal.solver.CellSearch;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.StockSearch;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** One core's search, walk and tour, each set up when it first has a turn. */
final class Ways {
  /** More hashed variables make each cube's linear algebra too slow. */
  private static final int MOST_TOURED = 1024;

  /** Bounds the memory of a cover's {@link Residue}. */
  private static final long MOST_CLAUSES_ON_PATH = 4_000_000;

  private final Formula formula;
  private final Mode mode;
  private final int[] hashed;
  private final int[] index;
  private final Commons commons;
  private final Effort effort;
  private final Oracle oracle;
  private final Enumeration enumeration;
  private final Meter stock = new Meter(StopSignal.NEVER);
  private final Walk walk = new Walk();

  /** The dimensions in which a tour has finished a cell. */
  private final BitSet toured = new BitSet();

  private @Nullable PointCheck check;
  private @Nullable Tour tour;
  private @Nullable BitSet someModel;
  private long lostSteps;

  /** A cell whose models are wanted, up to a limit. */
  private record Question(Cell cell, Models models, int limit, StopSignal stop) {}

  /** {@code index} gives each variable's place among the hashed ones, or −1. */
  Ways(Formula formula, Mode mode, int[] hashed, int[] index, Commons commons, Effort effort) {
    this.formula = formula;
    this.mode = mode;
    this.hashed = hashed;
    this.index = index;
    this.commons = commons;
    this.effort = effort;
    oracle = Oracle.forCells(formula, effort);
    enumeration =
        mode == Mode.SAT4J
            ? new Enumeration(space -> new StockSearch(formula, space, stock), stock::steps, hashed)
            : new Enumeration(space -> new CellSearch(oracle, space), oracle::steps, hashed);
  }

  long steps() {
    return oracle.allSteps()
        + stock.steps()
        + (check == null ? 0 : check.ownSteps())
        + (tour == null ? 0 : tour.ownSteps());
  }

  /** What it cost to find the quickest way, and to build the cover. */
  long unrepeatedSteps() {
    return lostSteps + (tour == null ? 0 : tour.unrepeatedSteps());
  }

  /** Whether it would walk or tour, but has yet to see the model that they need. */
  boolean lacksModel(Cell cell) {
    return someModel == null && (mayWalk(cell) || mayTour(cell));
  }

  /** Looks for one in the cell that is the whole formula. */
  void findModel(Cell whole, long budget, StopSignal stop) {
    new Searching(new Question(whole, new Models(), 1, stop)).advance(budget);
  }

  /** Adds models until there are {@code limit} or no more; false if the budget ended first. */
  boolean fill(Cell cell, Models models, int limit, long budget, StopSignal stop) {
    Question question = new Question(cell, models, limit, stop);
    List<Way> ways = new ArrayList<>();
    if (someModel != null && mayWalk(cell)) {
      ways.add(new Walking(question));
    }
    if (someModel != null && mayTour(cell)) {
      ways.add(new Touring(question));
    }
    if (ways.isEmpty()) {
      return new Searching(question).advance(budget);
    }
    if (mode == Mode.CHEAPER) {
      ways.add(new Searching(question));
    }
    Contest contest = new Contest(ways, cell.dimension(), commons.standings, this::steps);
    boolean done = contest.run(budget);
    lostSteps += contest.lostSteps();
    return done;
  }

  private boolean mayWalk(Cell cell) {
    return cell.dimension() <= Walk.MAX_DIMENSION
        && (mode == Mode.WALK || (mode == Mode.CHEAPER && cell.space.rank() > 0));
  }

  private boolean mayTour(Cell cell) {
    boolean small =
        hashed.length <= MOST_TOURED
            && (long) hashed.length * formula.clauseCount() <= MOST_CLAUSES_ON_PATH;
    return mode == Mode.TOUR || (mode == Mode.CHEAPER && cell.space.rank() > 0 && small);
  }

  private PointCheck check(StopSignal stop) {
    if (check == null) {
      check = new PointCheck(formula, oracle, hashed, Objects.requireNonNull(someModel), stop);
    }
    return check;
  }

  /** It begins anew with each turn, and knows its cost only once it has finished. */
  private final class Searching implements Way {
    private final Question q;

    Searching(Question q) {
      this.q = q;
    }

    @Override
    public Name name() {
      return Name.SEARCH;
    }

    @Override
    public boolean advance(long budget) {
      boolean done = enumeration.run(q.cell(), q.models(), q.limit(), budget, q.stop());
      if (someModel == null && q.models().size() > 0) {
        someModel = q.models().inOrder.get(0);
      }
      return done;
    }

    @Override
    public double forecast() {
      return Standings.UNKNOWN;
    }

    /** About what it costs if it meets no conflict. */
    @Override
    public double leastTrial() {
      return 2.0 * (formula.clauseCount() + formula.variables()) * (8 + q.limit()) + 1000;
    }
  }

  /** Points are alike in all cells, so that one trial forecasts every walk. */
  private final class Walking implements Way {
    private final Question q;
    private @Nullable Points points;

    Walking(Question q) {
      this.q = q;
    }

    @Override
    public Name name() {
      return Name.WALK;
    }

    @Override
    public boolean advance(long budget) {
      points = points != null ? points : new Points(q.cell());
      return walk.run(check(q.stop()), points, q.models(), q.limit(), budget, q.stop());
    }

    @Override
    public double forecast() {
      long batches = points != null ? points.remaining() : Points.batches(q.cell());
      return walk.expectedCost((double) batches, q.limit() - q.models().size());
    }

    @Override
    public double leastTrial() {
      return Standings.UNKNOWN;
    }
  }

  /** It can forecast its cost from a short start. */
  private final class Touring implements Way {
    private final Question q;
    private double forecast = Standings.UNKNOWN;
    private boolean begun;

    Touring(Question q) {
      this.q = q;
    }

    @Override
    public Name name() {
      return Name.TOUR;
    }

    @Override
    public boolean advance(long budget) {
      if (tour == null) {
        BitSet model = Objects.requireNonNull(someModel);
        Cover cover = new Cover(formula, hashed, index, model, commons.cubes, effort);
        tour = new Tour(cover, check(q.stop()), hashed.length);
      }
      if (!begun) {
        begun = true;
        tour.begin(q.cell());
      }
      boolean done = tour.run(q.models(), q.limit(), budget, q.stop());
      int dimension = q.cell().dimension();
      // A whole tour says more than the start of one, which can be off a thousandfold.
      forecast = done || !toured.get(dimension) ? tour.forecast(done) : Standings.UNKNOWN;
      toured.set(dimension, done || toured.get(dimension));
      return done;
    }

    @Override
    public double forecast() {
      return forecast;
    }

    @Override
    public double leastTrial() {
      return (double) effort.get(Budget.TOUR_TRIAL);
    }
  }
}
