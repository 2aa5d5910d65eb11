package org.roundmc.internal.solver;

import java.util.Arrays;
import org.roundmc.Formula;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.MixedDataStructureDanielWL;
import org.sat4j.minisat.core.DataStructureFactory;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.learning.MiniSATLearning;
import org.sat4j.minisat.orders.RSATPhaseSelectionStrategy;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.minisat.restarts.Glucose21Restarts;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.TimeoutException;

/**
 * One cell in a fresh Sat4j solver, with the parts of Sat4j's default: its own clauses,
 * propagation, analysis, learning, order and restarts. Only the rows are ours.
 */
public final class StockSearch implements ModelSearch {
  private final StockSolver solver = new StockSolver();
  private final Meter meter;
  private final MatrixPropagator rows;
  private StopSignal stop = StopSignal.NEVER;
  private long deadline;
  private long charged;
  private boolean exhausted;

  /** Opens a space that is not empty and includes the formula's own XORs. */
  public StockSearch(Formula formula, AffineSpace space, Meter meter) {
    this.meter = meter;
    // One more variable is always true, so that the rows run before the first decision.
    int variables = formula.variables() + 1;
    solver.newVar(variables);
    for (int variable = 1; variable <= variables; variable++) {
      solver.registerLiteral(variable);
    }
    rows = solver.plugIn(space);
    add(new int[] {variables});
    for (int i = 0; i < formula.clauseCount(); i++) {
      add(formula.clause(i));
    }
    meter.addSteps(20L * formula.clauseCount() + 10L * variables);
  }

  @Override
  public void require(int[] literals) {
    add(Arrays.stream(literals).map(LiteralsUtils::toDimacs).toArray());
  }

  @Override
  public Verdict next(long budget, StopSignal signal) {
    stop = signal;
    deadline = meter.steps() + budget;
    solver.allowSearch(true);
    try {
      // A global search keeps one count of conflicts, and starts no timer thread.
      exhausted = exhausted || !solver.isSatisfiable(true);
      return exhausted ? Verdict.UNSATISFIABLE : Verdict.SATISFIABLE;
    } catch (TimeoutException e) {
      return Verdict.OUT_OF_BUDGET;
    }
  }

  @Override
  public boolean isTrue(int literal) {
    return Literals.of(literal >> 1, solver.model(literal >> 1)) == literal;
  }

  @Override
  public void blockModel(int[] on) {
    add(Arrays.stream(on).map(v -> solver.model(v) ? -v : v).toArray());
  }

  @Override
  public void close() {}

  private void add(int[] clause) {
    try {
      solver.addClause(new VecInt(clause));
    } catch (ContradictionException e) {
      exhausted = true;
    }
  }

  private void poll() {
    stop.check();
    long work = 2 * solver.getStats().getInspects() + 8 * solver.getStats().getPropagations();
    meter.addSteps(work - charged + rows.takeSteps());
    charged = work;
    solver.allowSearch(meter.steps() < deadline);
  }

  private final class StockSolver extends Solver<DataStructureFactory> {
    private static final long serialVersionUID = 1L;

    StockSolver() {
      super(
          new MiniSATLearning<>(),
          new MixedDataStructureDanielWL(),
          new VarOrderHeap(new RSATPhaseSelectionStrategy()),
          new Glucose21Restarts());
      setSimplifier(EXPENSIVE_SIMPLIFICATION);
      setLearnedConstraintsDeletionStrategy(lbd_based);
      setTimeoutOnConflicts(Integer.MAX_VALUE);
      setKeepSolverHot(true);
    }

    /** Sat4j's expireTimeout would drop the count of conflicts that the running search needs. */
    void allowSearch(boolean allowed) {
      undertimeout = allowed;
    }

    MatrixPropagator plugIn(AffineSpace space) {
      return new MatrixPropagator(space, voc, trail, () -> qhead, StockSearch.this::poll);
    }

    @Override
    protected void undoOne() {
      rows.beforeUndo();
      super.undoOne();
    }
  }
}
