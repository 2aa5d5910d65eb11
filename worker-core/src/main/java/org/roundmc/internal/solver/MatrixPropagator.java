package org.roundmc.internal.solver;

import java.util.Arrays;
import java.util.function.IntSupplier;
import org.roundmc.internal.linear.AffineSpace;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.cnf.OriginalWLClause;
import org.sat4j.minisat.core.ILits;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.MandatoryLiteralListener;
import org.sat4j.specs.Propagatable;
import org.sat4j.specs.UnitPropagationListener;

/**
 * The {@link XorMatrix} as a constraint of an unmodified Sat4j. It watches every literal, and runs
 * when Sat4j's queue is empty. The matrix works on a copy of the trail, and what it finds goes back
 * with ordinary clauses as reasons.
 */
final class MatrixPropagator implements Propagatable {
  private static final int NOTHING_UNDONE = Integer.MAX_VALUE;

  private final ILits vocabulary;
  private final IVecInt trail;
  private final IntSupplier queueHead;
  private final Runnable poll;
  private final Assignment copy = new Assignment();
  private final XorMatrix matrix;
  private int lowestUndone = NOTHING_UNDONE;
  private Constr conflict = Constr.TAUTOLOGY;

  /** {@code poll} runs at each fixpoint of the clauses. */
  MatrixPropagator(
      AffineSpace space, ILits vocabulary, IVecInt trail, IntSupplier queueHead, Runnable poll) {
    this.vocabulary = vocabulary;
    this.trail = trail;
    this.queueHead = queueHead;
    this.poll = poll;
    copy.init(vocabulary.nVars());
    copy.trail.ensure(vocabulary.nVars());
    matrix = new XorMatrix(space, copy, 0);
    for (int literal = 2; literal < copy.value.length; literal++) {
      vocabulary.watch(literal, this);
    }
  }

  /** Sat4j is about to take back its latest literal. */
  void beforeUndo() {
    lowestUndone = Math.min(lowestUndone, vocabulary.getLevel(trail.last()));
  }

  long takeSteps() {
    return matrix.takeSteps();
  }

  @Override
  public boolean propagate(UnitPropagationListener solver, int literal) {
    vocabulary.watch(literal, this);
    if (queueHead.getAsInt() < trail.size()) {
      return true;
    }
    poll.run();
    catchUp();
    int found = matrix.propagate();
    for (int i = trail.size(); i < copy.trail.size(); i++) {
      int implied = copy.trail.get(i);
      solver.enqueue(implied, clause(copy.reason[implied >> 1], implied));
    }
    if (found != ClauseStore.NO_CONFLICT) {
      conflict = clause(found, ILits.UNDEFINED);
    }
    return found == ClauseStore.NO_CONFLICT;
  }

  @Override
  public boolean propagatePI(MandatoryLiteralListener listener, int literal) {
    throw new UnsupportedOperationException("rows have no prime implicants");
  }

  @Override
  public Constr toConstraint() {
    return conflict;
  }

  /** Drops every level that Sat4j has touched, and copies the rest of its trail. */
  private void catchUp() {
    if (lowestUndone != NOTHING_UNDONE) {
      while (!copy.trail.isEmpty() && copy.getLevel(copy.trail.last()) >= lowestUndone) {
        copy.unassign(copy.trail.last());
        copy.trail.pop();
      }
      matrix.backtrack(lowestUndone - 1);
      lowestUndone = NOTHING_UNDONE;
    }
    for (int i = copy.trail.size(); i < trail.size(); i++) {
      copy.decisionLevel = vocabulary.getLevel(trail.get(i));
      copy.assign(trail.get(i), Assignment.NO_REASON);
    }
    copy.decisionLevel = vocabulary.getLevel(trail.last());
  }

  /** A closed row as a clause that nothing watches. Sat4j wants the implied literal first. */
  private Constr clause(int row, int implied) {
    int[] explanation = matrix.explain(row);
    int[] literals = Arrays.copyOfRange(explanation, 1, 1 + explanation[0]);
    if (implied != ILits.UNDEFINED) {
      literals[0] = implied;
    }
    return new OriginalWLClause(new VecInt(literals), vocabulary);
  }
}
