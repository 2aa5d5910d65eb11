package org.roundmc.internal.solver;

import static org.roundmc.internal.solver.Assignment.NO_REASON;
import static org.roundmc.internal.solver.ClauseStore.NO_CONFLICT;

import java.util.BitSet;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;
import org.sat4j.minisat.core.ILits;

/**
 * The solver as the exact counter sees it: a stack of branches, and a model that vouches for them.
 *
 * <p>The counter relies on one invariant: a literal that is assigned stays so, with its reason,
 * until the branch in which it was assigned is left. So no backjump, restart or reduction goes
 * below the current branch, and what a learnt clause asserts lower down is asserted there instead.
 */
public final class ComponentSearch {
  private static final int STEPS_BETWEEN_POLLS = 50_000;

  private final Search search;
  private final Sat4jCore core;
  private final Assignment assignment;
  private final ClauseStore store;
  private final Witness witness;

  /** Learnt units, which cannot go to the root level while branches are open. */
  private final IntList units = new IntList();

  /** By depth: how many of those are assigned, and where the branch starts on the trail. */
  private final IntList unitsAssigned = new IntList();

  private final IntList starts = new IntList();
  private boolean hasWitness;
  private boolean repairing;
  private long conflicts;
  private long nextReduction;
  private final long reductionInterval;
  private long nextPoll;

  /** Loads a formula without XORs, in which no clause names a variable twice. */
  public ComponentSearch(Formula formula, Effort effort) {
    search = new Search(formula, effort);
    core = search.core;
    assignment = search.assignment;
    store = search.store;
    witness = new Witness(formula, assignment, store);
    reductionInterval =
        Math.min(
            effort.get(Budget.FIRST_REDUCTION),
            effort.get(Budget.COUNTER_REDUCTION) + formula.variables());
    nextReduction = reductionInterval;
    unitsAssigned.add(0);
    starts.add(0);
  }

  public long steps() {
    return store.steps + search.loading.steps();
  }

  /** How many branches are open. */
  public int depth() {
    return starts.size() - 1;
  }

  /** How many literals are assigned. */
  public int assigned() {
    return assignment.trail.size();
  }

  /** The true literals in the order of their assigning. */
  public int trail(int position) {
    return assignment.trail.unsafeGet(position);
  }

  /** About how many recent conflicts the variable took part in. */
  public double activity(int variable) {
    return core.order.varActivity(2 * variable);
  }

  /** The variable's literal in the model that was found last. */
  public int vouchedLiteral(int variable) {
    return witness.literal(variable);
  }

  /** The model that was found last, in which bit i is variable i + 1. */
  public BitSet witness() {
    BitSet model = new BitSet();
    for (int v = 1; v < search.guard >> 1; v++) {
      model.set(v - 1, witness.literal(v) == Literals.of(v, true));
    }
    return model;
  }

  /** Takes such a model in place of its own. No branch may be open. */
  public void adopt(BitSet model) {
    search.backtrack(0);
    for (int v = 1; v < search.guard >> 1; v++) {
      witness.set(Literals.of(v, model.get(v - 1)));
    }
    store.steps += search.guard / 8;
    hasWitness = true;
    repairing = false;
    core.order.clear();
  }

  /**
   * Opens a branch below one that has been vouched for, and propagates. It stays open if refuted.
   *
   * @return false if that shows that the branch has no model
   */
  public boolean branch(int literal) {
    int known = unitsAssigned.last();
    unitsAssigned.add(units.size());
    starts.add(assigned());
    if (assignment.isFalsified(literal)) {
      return false;
    }
    core.decide(literal);
    for (int i = known; i < units.size(); i++) {
      if (!assignUnit(units.get(i))) {
        return false;
      }
    }
    int conflict = core.propagateClauses();
    if (conflict != NO_CONFLICT) {
      learnFinal(conflict);
    }
    return conflict == NO_CONFLICT;
  }

  /** The same for a branch under each of these literals, which are vouched for together. */
  public boolean branch(int[] literals) {
    int start = assigned();
    for (int literal : literals) {
      if (!branch(literal)) {
        return false;
      }
      starts.set(depth(), start);
    }
    return true;
  }

  /**
   * Opens one branch with many literals. They must have a model, so that no conflict arises here.
   */
  public void assumeSatisfiable(int[] literals) {
    unitsAssigned.add(units.size());
    starts.add(assigned());
    core.decide(search.guard);
    for (int i = 0; i < units.size(); i++) {
      assignUnit(units.get(i));
    }
    for (int literal : literals) {
      // Another solver's trail holds its guard too.
      if (assignment.isUnassigned(literal)) {
        assignment.assign(literal, NO_REASON);
      }
    }
    store.steps += literals.length;
  }

  /** Leaves the innermost branch. */
  public void leave() {
    repairing = false;
    unitsAssigned.pop();
    starts.pop();
    search.backtrack(depth());
  }

  /**
   * Looks for a model of the whole formula that agrees with all open branches. It may assign more
   * implied literals. After running out of budget or being stopped, it goes on where it was.
   */
  public Verdict vouch(long budget, StopSignal stop) {
    Verdict verdict = hasWitness ? repair(store.steps + budget, stop) : firstModel(budget, stop);
    repairing &= verdict == Verdict.OUT_OF_BUDGET;
    if (verdict == Verdict.SATISFIABLE) {
      search.backtrack(depth());
    }
    return verdict;
  }

  private Verdict firstModel(long budget, StopSignal stop) {
    Verdict verdict = search.solve(budget, stop);
    if (verdict == Verdict.SATISFIABLE) {
      witness.adopt(0);
      hasWitness = true;
      core.order.clear();
    }
    return verdict;
  }

  /**
   * A conflict-driven search that decides only what it must: variables that took part in its
   * conflicts, and then those of clauses that the last model no longer satisfies.
   */
  private Verdict repair(long deadline, StopSignal stop) {
    int floor = depth();
    if (!repairing) {
      repairing = true;
      search.rival.newQuestion();
      core.order.clear();
      witness.rewind(starts.last());
    }
    while (true) {
      int conflict = core.propagateClauses();
      if (conflict != NO_CONFLICT) {
        if (assignment.decisionLevel == floor) {
          learnFinal(conflict);
          return Verdict.UNSATISFIABLE;
        }
        learn(conflict, floor);
        witness.rewind(starts.last());
        continue;
      }
      if (store.steps >= nextPoll) {
        nextPoll = store.steps + STEPS_BETWEEN_POLLS;
        stop.check();
      }
      if (conflicts >= nextReduction) {
        reduce();
      }
      if (search.rival.isDue()) {
        search.backtrack(floor);
        witness.rewind(starts.last());
        if (search.rival.takeTurn(deadline, this::aimAt, stop) == Verdict.UNSATISFIABLE) {
          return Verdict.UNSATISFIABLE;
        }
      }
      int literal = core.order.select();
      if (literal == ILits.UNDEFINED) {
        literal = witness.nextRepair();
      }
      if (literal == ILits.UNDEFINED) {
        witness.adopt(starts.last());
        return Verdict.SATISFIABLE;
      }
      store.steps += 4;
      core.decide(literal);
      // Only now, so that the smallest budget makes progress.
      if (store.steps >= deadline) {
        return Verdict.OUT_OF_BUDGET;
      }
    }
  }

  private void aimAt(int literal) {
    core.order.admit(literal >> 1);
    core.order.prefer(literal);
  }

  private void learn(int conflict, int floor) {
    ConflictAnalysis analysis = search.analysis;
    int level = analyze(conflict);
    for (int i = 0; i < analysis.involved.size(); i++) {
      core.order.admit(analysis.involved.get(i));
    }
    search.modes.conflict(analysis.glue);
    search.backtrack(Math.max(level, floor));
    if (analysis.learnt.size() == 1) {
      units.add(analysis.learnt.get(0));
      unitsAssigned.set(floor, units.size());
      assignUnit(units.last());
    } else {
      assignment.assign(analysis.learnt.get(0), search.storeLearnt());
    }
    if (search.modes.takeRestart()) {
      search.backtrack(floor);
    }
  }

  /** The branch is refuted and will be left, so the clause has nothing to assert. */
  private void learnFinal(int conflict) {
    analyze(conflict);
    if (search.analysis.learnt.size() == 1) {
      units.add(search.analysis.learnt.get(0));
    } else {
      search.storeLearnt();
    }
  }

  private int analyze(int conflict) {
    conflicts++;
    return search.analyze(conflict);
  }

  /** It holds everywhere, so no learnt clause need name it. False if its negation is assigned. */
  private boolean assignUnit(int literal) {
    if (assignment.isUnassigned(literal)) {
      assignment.assign(literal, NO_REASON);
      assignment.level[literal >> 1] = 0;
    }
    return assignment.isSatisfied(literal);
  }

  private void reduce() {
    nextReduction = conflicts + reductionInterval;
    search.learnts.protectReasons();
    search.learnts.reduceInPlace();
  }
}
