package org.roundmc.internal.solver;

import static org.roundmc.internal.solver.Assignment.NO_REASON;
import static org.roundmc.internal.solver.ClauseStore.NO_CONFLICT;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;
import org.sat4j.minisat.core.ILits;

/**
 * An incremental conflict-driven search on Sat4j, under a stack of assumptions. Its clients see it
 * through {@link Oracle}, {@link CellSearch} and {@link ComponentSearch}. Literals are numbered as
 * in {@link Literals}. It is deterministic, and not thread-safe.
 */
final class Search {
  private static final int STEPS_BETWEEN_POLLS = 50_000;

  /** An easy question keeps the phases that its client chose. */
  private static final int CONFLICTS_BEFORE_TARGETS = 100;

  final Sat4jCore core;
  final Assignment assignment;
  final ClauseStore store;
  final LearntClauses learnts;
  final ConflictAnalysis analysis;
  final Rival rival;
  final Modes modes;
  final IntList assumptions = new IntList();

  /** A literal of one more variable, which is never decided and in no clause of the formula. */
  final int guard;

  /** The elimination of the formula's own XORs, which is no part of any search's budget. */
  final Meter loading = new Meter(StopSignal.NEVER);

  private final TargetPhases targets;
  private final IntList scratch = new IntList();
  private final int variables;
  private @Nullable XorMatrix formulaMatrix;
  private @Nullable XorMatrix matrix;

  /**
   * The level from which the rows hold: 1 if they are under the guard. A conflict there is final.
   */
  private int rowsLevel;

  private boolean unsatisfiable;
  private long conflicts;
  private long aimFrom;
  private long nextPoll;

  /** Loads a formula whose XORs, if any, {@linkplain Xors#fitForMatrix fit a matrix}. */
  Search(Formula formula, Effort effort) {
    variables = formula.variables();
    guard = Literals.of(variables + 1, true);
    int restartUnit = (int) effort.get(Budget.RESTART_UNIT);
    core = new Sat4jCore(variables, 6 * formula.clauseCount(), restartUnit);
    assignment = core.assignment;
    store = core.store;
    modes = new Modes(core, restartUnit);
    targets = new TargetPhases(assignment);
    int[] lastClause = new int[guard];
    for (int i = 0; i < formula.clauseCount(); i++) {
      load(Literals.fromDimacs(formula.clause(i)), lastClause, i + 1);
    }
    loading.addSteps(8L * formula.clauseCount() + 4L * variables);
    learnts = new LearntClauses(store, assignment, effort.get(Budget.FIRST_REDUCTION));
    rival = new Rival(assignment, store, effort);
    analysis = new ConflictAnalysis(assignment, store, learnts);
    if (formula.xorCount() > 0) {
      AffineSpace space = Xors.asRows(formula, new int[0], loading).solve(StopSignal.NEVER);
      unsatisfiable |= space.isEmpty();
      formulaMatrix = new XorMatrix(space, assignment, 0);
      use(formulaMatrix, 0);
    }
    settleRoot();
  }

  long conflicts() {
    return conflicts;
  }

  /** Whether the formula has been shown to have no model at all. */
  boolean isUnsatisfiable() {
    return unsatisfiable;
  }

  void assume(int literal) {
    rival.newQuestion();
    backtrack(assumptions.size());
    assumptions.add(literal);
  }

  /** Keeps only the first {@code count} assumptions, and drops the last model. */
  void retractTo(int count) {
    rival.newQuestion();
    assumptions.truncate(count);
    backtrack(count);
  }

  /** Adds a clause of distinct variables for good. */
  void addClause(int[] clause) {
    rival.newQuestion();
    backtrack(0);
    scratch.clear();
    if (keepOpenLiterals(clause, scratch)) {
      storeScratch();
      settleRoot();
    }
  }

  /** Assigns the assumptions and what propagation implies; false if they are refuted. */
  boolean propagateAssumptions() {
    backtrack(assumptions.size());
    return reachFixpoint();
  }

  /** Searches on from where it stands. A model stays assigned until the next change. */
  Verdict solve(long budget, StopSignal stop) {
    long deadline = store.steps + budget;
    targets.drop();
    aimFrom = conflicts + CONFLICTS_BEFORE_TARGETS;
    while (reachFixpoint()) {
      if (assignment.trail.size() == variables + rowsLevel) {
        return Verdict.SATISFIABLE;
      }
      if (store.steps >= deadline) {
        return Verdict.OUT_OF_BUDGET;
      }
      if (matrix == null && rival.isDue()) {
        consultRival(deadline, stop);
      } else if (!maintain(stop)) {
        int literal = core.order.select();
        if (literal == ILits.UNDEFINED) {
          return Verdict.SATISFIABLE;
        }
        store.steps += 8;
        core.decide(targets.steer(literal));
      }
    }
    return Verdict.UNSATISFIABLE;
  }

  /** Assumes the guard, and under it these rows in place of the formula's own. */
  void guardRows(AffineSpace space) {
    learnts.newCell();
    retractTo(0);
    settleRoot();
    use(space.rank() == 0 ? null : new XorMatrix(space, assignment, guard ^ 1), 1);
    assume(guard);
  }

  /** Forgets those rows, and every clause that rests on the guard. */
  void dropGuard() {
    retractTo(0);
    settleRoot();
    if (!unsatisfiable) {
      learnts.removeAllWith(guard ^ 1);
    }
    if (assignment.isFalsified(guard)) {
      core.retract(guard ^ 1);
    }
    use(formulaMatrix, 0);
    if (formulaMatrix != null) {
      formulaMatrix.backtrack(-1);
    }
    settleRoot();
  }

  void backtrack(int level) {
    if (assignment.decisionLevel > level) {
      core.backtrack(level);
      if (matrix != null) {
        matrix.backtrack(level);
      }
    }
  }

  /** Analyses a conflict and favours its variables; returns the level to jump back to. */
  int analyze(int conflict) {
    int level = analysis.analyze(conflict);
    for (int i = 0; i < analysis.involved.size(); i++) {
      core.order.updateVar(2 * analysis.involved.get(i));
    }
    store.steps += 20 + 2L * analysis.involved.size();
    core.order.varDecayActivity();
    return level;
  }

  /** Stores the clause of the last analysis, which must have two literals or more. */
  int storeLearnt() {
    int clause = store.add(analysis.learnt, analysis.glue);
    learnts.used(clause, analysis.glue);
    return clause;
  }

  /** Appends a clause's unassigned literals; false if one of the others is true. */
  boolean keepOpenLiterals(int[] clause, IntList open) {
    for (int literal : clause) {
      if (assignment.isSatisfied(literal)) {
        return false;
      }
      if (assignment.isUnassigned(literal)) {
        open.add(literal);
      }
    }
    return true;
  }

  /** Propagates and learns until all assumptions stand with no conflict; false if they cannot. */
  private boolean reachFixpoint() {
    while (!unsatisfiable) {
      int conflict = propagate();
      int level = assignment.decisionLevel;
      if (conflict != NO_CONFLICT) {
        conflicts++;
        if (level <= rowsLevel) {
          unsatisfiable = level == 0;
          return false;
        }
        learn(conflict);
      } else if (level >= assumptions.size()) {
        return true;
      } else if (assignment.isFalsified(assumptions.get(level))) {
        return false;
      } else {
        core.decide(assumptions.get(level));
      }
    }
    return false;
  }

  /** A model becomes the phases, and a refutation a clause, so that the search ends at once. */
  private void consultRival(long deadline, StopSignal stop) {
    backtrack(assumptions.size());
    targets.drop();
    if (rival.takeTurn(deadline, core.order::prefer, stop) == Verdict.UNSATISFIABLE) {
      addClause(Arrays.stream(assumptions.toArray()).map(l -> l ^ 1).distinct().toArray());
    }
  }

  /** Polls, restarts and reduces when due; true if it backtracked. */
  private boolean maintain(StopSignal stop) {
    if (store.steps >= nextPoll) {
      nextPoll = store.steps + STEPS_BETWEEN_POLLS;
      stop.check();
    }
    if (learnts.takeReduction(conflicts)) {
      learnts.protectReasons();
      backtrack(0);
      learnts.reduce();
      return true;
    }
    if (modes.takeRestart()) {
      targets.restarted();
      backtrack(assumptions.size());
      return true;
    }
    return false;
  }

  /** Clauses and matrix in turn, until neither has more to say. */
  private int propagate() {
    while (true) {
      int conflict = core.propagateClauses();
      XorMatrix rows = matrix;
      if (conflict != NO_CONFLICT || rows == null || assignment.decisionLevel < rowsLevel) {
        return conflict;
      }
      int before = assignment.trail.size();
      conflict = rows.propagate();
      store.steps += rows.takeSteps();
      if (conflict != NO_CONFLICT || assignment.trail.size() == before) {
        return conflict;
      }
    }
  }

  private void learn(int conflict) {
    int level = analyze(conflict);
    modes.conflict(analysis.glue);
    if (modes.isStable() && conflicts >= aimFrom) {
      store.steps += targets.reached(core.levelStart());
    } else {
      targets.drop();
    }
    backtrack(level);
    assignment.assign(
        analysis.learnt.get(0), analysis.learnt.size() > 1 ? storeLearnt() : NO_REASON);
  }

  private void use(@Nullable XorMatrix rows, int fromLevel) {
    matrix = rows;
    analysis.matrix = rows;
    rowsLevel = fromLevel;
    boolean hashed = rows != null && fromLevel > 0;
    modes.setPatient(hashed);
    core.order.setPatient(hashed);
  }

  private void settleRoot() {
    unsatisfiable = unsatisfiable || propagate() != NO_CONFLICT;
  }

  /** Adds one of the formula's clauses, without repeated literals, unless it always holds. */
  private void load(int[] clause, int[] lastClause, int number) {
    scratch.clear();
    for (int literal : clause) {
      if (lastClause[literal ^ 1] == number) {
        return;
      }
      if (lastClause[literal] != number) {
        lastClause[literal] = number;
        scratch.add(literal);
      }
    }
    storeScratch();
  }

  private void storeScratch() {
    if (scratch.size() > 1) {
      store.add(scratch, ClauseStore.PERMANENT);
    } else {
      unsatisfiable |= scratch.isEmpty() || !core.enqueue(scratch.get(0));
    }
  }
}
