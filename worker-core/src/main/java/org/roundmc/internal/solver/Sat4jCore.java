package org.roundmc.internal.solver;

import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.MixedDataStructureDanielWL;
import org.sat4j.minisat.core.DataStructureFactory;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.learning.MiniSATLearning;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.minisat.restarts.LubyRestarts;
import org.sat4j.specs.Constr;
import org.sat4j.specs.MandatoryLiteralListener;
import org.sat4j.specs.Propagatable;
import org.sat4j.specs.UnitPropagationListener;

/**
 * Sat4j's solver with our vocabulary, clause store and order plugged in. It keeps the trail, the
 * decision levels, backtracking and the restart schedule; {@link Search} drives it.
 */
final class Sat4jCore extends Solver<DataStructureFactory> {
  private static final long serialVersionUID = 1L;

  final transient Assignment assignment;
  final transient ClauseStore store;
  final ActivityOrder order;
  private int conflict;

  /** Has one more variable than it decides on, for the guard of a cell. */
  Sat4jCore(int variables, int arenaSize, int restartUnit) {
    // No SearchParams: only Sat4j's own search reads them, and their class starts a logger.
    super(
        new MiniSATLearning<>(),
        new Factory(),
        null,
        new VarOrderHeap(),
        new LubyRestarts(restartUnit));
    newVar(variables + 1);
    trail.ensure(variables + 2);
    assignment = (Assignment) voc;
    assignment.trail = (VecInt) trail;
    store = new ClauseStore(assignment, arenaSize);
    order = new ActivityOrder(assignment, variables);
    setOrder(order);
    assignment.watch(0, new StoreWatcher());
    getRestartStrategy().init(getSearchParams(), getStats());
  }

  /** Propagates the clauses to a fixpoint; returns a conflict, if any. */
  int propagateClauses() {
    return propagate() == null ? ClauseStore.NO_CONFLICT : conflict;
  }

  /** Opens a level with a literal that is not false. Sat4j's assume forbids one that is true. */
  void decide(int literal) {
    trailLim.push(trail.size());
    enqueue(literal);
    assignment.decisionLevel = decisionLevel();
  }

  /** Where the current level starts on the trail. */
  int levelStart() {
    return trailLim.last();
  }

  void backtrack(int level) {
    cancelUntil(level);
    assignment.decisionLevel = decisionLevel();
  }

  /** Takes back a root-level literal from which nothing followed. */
  void retract(int literal) {
    trail.remove(literal);
    assignment.unassign(literal);
    qhead = trail.size();
  }

  @Override
  protected void undoOne() {
    int literal = assignment.trail.last();
    assignment.trail.pop();
    assignment.unassign(literal);
    order.prefer(literal);
    order.undo(literal >> 1);
  }

  private static final class Factory extends MixedDataStructureDanielWL {
    private static final long serialVersionUID = 1L;

    @Override
    protected ILits createLits() {
      return new Assignment();
    }
  }

  /** Stands for all clauses in Sat4j's watch lists. */
  private final class StoreWatcher implements Propagatable {
    @Override
    public boolean propagate(UnitPropagationListener solver, int literal) {
      conflict = store.propagate(literal ^ 1);
      // Sat4j copies a watch list for each literal; a sixth of the time is saved by going on here.
      VecInt queue = assignment.trail;
      while (conflict == ClauseStore.NO_CONFLICT && qhead < queue.size()) {
        conflict = store.propagate(queue.unsafeGet(qhead++) ^ 1);
      }
      return conflict == ClauseStore.NO_CONFLICT;
    }

    @Override
    public boolean propagatePI(MandatoryLiteralListener listener, int literal) {
      return true;
    }

    @Override
    public Constr toConstraint() {
      return Assignment.OPAQUE;
    }
  }
}
