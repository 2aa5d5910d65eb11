package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Sorting;

/**
 * Replaces the clauses of a variable outside the projection by their resolvents, if these are not
 * many more (Eén and Biere, SAT 2005). Resolution is existential quantification, so the projected
 * count stays. Where the variable is a gate's output, two clauses that are both outside the gate
 * need not be resolved.
 */
final class VariableElimination {
  private static final int MAX_RESOLVENT = 24;
  private static final int MAX_PAIRS = 600;

  private final WorkingFormula formula;
  private final long growth;
  private final long hiddenGrowth;
  private final Subsumption subsumption;
  private final GateFinder finder;
  private final boolean[] inXor;
  private final boolean[] marked;
  private final boolean[] queued;
  private final IntList queue = new IntList();
  private final List<int[]> resolvents = new ArrayList<>();
  private final long budget;
  private long steps;

  private VariableElimination(WorkingFormula formula, long growth, long hiddenGrowth) {
    this.hiddenGrowth = hiddenGrowth;
    this.formula = formula;
    this.growth = growth;
    subsumption = new Subsumption(formula);
    finder = new GateFinder(formula);
    inXor = formula.xorVariables();
    marked = new boolean[2 * formula.variables + 2];
    queued = new boolean[formula.variables + 1];
    budget = formula.budget(Budget.ELIMINATION);
  }

  /** Each elimination may add {@code growth} clauses. */
  static void run(WorkingFormula formula, long growth) {
    run(formula, growth, growth);
  }

  /** The same, with another limit for hidden variables. */
  static void run(WorkingFormula formula, long growth, long hiddenGrowth) {
    VariableElimination elimination = new VariableElimination(formula, growth, hiddenGrowth);
    for (int v = 1; v <= formula.variables; v++) {
      elimination.enqueue(v);
    }
    while (!elimination.queue.isEmpty() && elimination.canGoOn()) {
      elimination.round();
    }
    long spent = elimination.steps + elimination.finder.steps;
    formula.ledger.record("elimination", spent, spent < elimination.budget);
    formula.settle();
  }

  private boolean canGoOn() {
    return steps + finder.steps < budget && !formula.isUnsatisfiable();
  }

  /** Tries the queued variables, cheapest first. Their neighbours queue for the next round. */
  private void round() {
    long[] order = new long[queue.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = Math.min(pairs(queue.get(i)), Integer.MAX_VALUE) << 32 | queue.get(i);
    }
    queue.clear();
    int[] variables = Sorting.lowHalves(order);
    for (int i = 0; i < variables.length && canGoOn(); i++) {
      queued[variables[i]] = false;
      tryToEliminate(variables[i]);
    }
  }

  private long pairs(int variable) {
    return (long) formula.occurrenceCount(2 * variable) * formula.occurrenceCount(2 * variable + 1);
  }

  private boolean isCandidate(int variable) {
    Role role = formula.role[variable];
    return (role == Role.HIDDEN || role == Role.DEFINED) && !inXor[variable];
  }

  private void enqueue(int variable) {
    if (!queued[variable] && isCandidate(variable)) {
      queued[variable] = true;
      queue.add(variable);
    }
  }

  private void tryToEliminate(int variable) {
    formula.stop.check();
    if (!isCandidate(variable) || pairs(variable) > MAX_PAIRS || !resolveAll(variable)) {
      return;
    }
    removeAll(formula.occurrences(2 * variable));
    removeAll(formula.occurrences(2 * variable + 1));
    formula.role[variable] = Role.GONE;
    for (int i = 0; i < resolvents.size(); i++) {
      formula.add(resolvents.get(i));
    }
    formula.propagate();
    subsumption.run();
  }

  /** Fills the resolvents; false if they are too many or too long. */
  private boolean resolveAll(int variable) {
    resolvents.clear();
    IntList positives = formula.occurrences(2 * variable);
    IntList negatives = formula.occurrences(2 * variable + 1);
    if (positives.isEmpty() || negatives.isEmpty()) {
      return true;
    }
    boolean gated = finder.findAmongAll(variable);
    long allowed =
        positives.size()
            + negatives.size()
            + (formula.role[variable] == Role.HIDDEN ? hiddenGrowth : growth);
    boolean fits = true;
    for (int i = 0; i < positives.size() && fits; i++) {
      int[] clause = formula.clause(positives.get(i));
      mark(clause, true);
      fits = resolveWith(variable, clause, negatives, gated && !inGate(positives.get(i)), allowed);
      mark(clause, false);
    }
    return fits;
  }

  private boolean resolveWith(
      int variable, int[] clause, IntList negatives, boolean gateOnly, long allowed) {
    for (int j = 0; j < negatives.size(); j++) {
      if (gateOnly && !inGate(negatives.get(j))) {
        continue;
      }
      int[] other = formula.clause(negatives.get(j));
      int size = resolventSize(variable, clause, other);
      if (size > MAX_RESOLVENT || (size >= 0 && resolvents.size() == allowed)) {
        return false;
      }
      if (size >= 0) {
        resolvents.add(resolve(variable, clause, other, size));
      }
    }
    return true;
  }

  /** With the first clause marked; -1 for a resolvent that always holds. */
  private int resolventSize(int variable, int[] clause, int[] other) {
    steps += other.length;
    int size = clause.length - 1;
    for (int literal : other) {
      if (literal >> 1 != variable && !marked[literal]) {
        if (marked[literal ^ 1]) {
          return -1;
        }
        size++;
      }
    }
    return size;
  }

  private int[] resolve(int variable, int[] clause, int[] other, int size) {
    int[] resolvent = new int[size];
    int filled = 0;
    for (int literal : clause) {
      if (literal >> 1 != variable) {
        resolvent[filled++] = literal;
      }
    }
    for (int literal : other) {
      if (literal >> 1 != variable && !marked[literal]) {
        resolvent[filled++] = literal;
      }
    }
    return resolvent;
  }

  private boolean inGate(int id) {
    for (int i = 0; i < finder.gate.size(); i++) {
      if (finder.gate.get(i) == id) {
        return true;
      }
    }
    return false;
  }

  private void mark(int[] clause, boolean value) {
    steps += clause.length;
    for (int literal : clause) {
      marked[literal] = value;
    }
  }

  private void removeAll(IntList clauses) {
    for (int i = 0; i < clauses.size(); i++) {
      for (int literal : formula.clause(clauses.get(i))) {
        enqueue(literal >> 1);
      }
      formula.remove(clauses.get(i));
    }
  }
}
