package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Sorting;

/**
 * Shrinks the support by gates, working from the inputs forward. A variable is known once it is
 * chosen as an input or is the output of a gate on known variables, so no cycle can form. Only
 * counted variables are chosen, so what is dropped is defined by what stays in the projection.
 *
 * <p>Which inputs are chosen decides the size. Several orders are tried, and the best is kept.
 */
final class GateSupport {
  private final WorkingFormula formula;
  private final GateFinder finder;

  /** Clauses are numbered as in the formula, and the XORs after them. */
  private final int firstXor;

  private final IntList[] xorsOf;
  private final boolean[] known;
  private final boolean[] queued;

  /** By clause or XOR: how many of its variables are not known, and their literals' XOR. */
  private final int[] unknownCount;

  private final int[] unknownSum;

  /** A linked list, for each variable, of the clauses in which it is the last unknown. */
  private final int[] firstReady;

  private final int[] nextReady;

  /** By literal, its ready clauses. */
  private final int[] readyCount;

  /** By variable, how many ready clauses it must have to be tested again. */
  private final int[] nextTest;

  private final int[] inGateOf;
  private final IntList queue = new IntList();
  private final IntList fresh = new IntList();
  private final IntList ready = new IntList();
  private int[] bestInputs = {};
  private boolean[] bestKnown = {};
  private long deadline;
  private @Nullable List<int[]> recorded;

  private GateSupport(WorkingFormula formula) {
    this.formula = formula;
    finder = new GateFinder(formula);
    int size = formula.variables + 1;
    firstXor = formula.clauseEnd();
    xorsOf = new IntList[formula.xors.isEmpty() ? 0 : size];
    for (int v = 0; v < xorsOf.length; v++) {
      xorsOf[v] = new IntList(0);
    }
    for (int i = 0; i < formula.xors.size(); i++) {
      for (int literal : formula.xors.get(i)) {
        xorsOf[literal >> 1].add(firstXor + i);
      }
    }
    known = new boolean[size];
    queued = new boolean[size];
    unknownCount = new int[firstXor + formula.xors.size()];
    unknownSum = new int[unknownCount.length];
    firstReady = new int[size];
    nextReady = new int[firstXor];
    readyCount = new int[2 * size];
    nextTest = new int[size];
    inGateOf = new int[size];
  }

  static void shrink(WorkingFormula formula) {
    if (!formula.isUnsatisfiable()) {
      new GateSupport(formula).shrink();
    }
  }

  /** The gates that the counted variables feed, each as its output and then its inputs. */
  static List<int[]> circuit(WorkingFormula formula) {
    GateSupport closure = new GateSupport(formula);
    List<int[]> gates = new ArrayList<>();
    closure.recorded = gates;
    closure.reset();
    for (int variable : formula.having(Role.COUNTED)) {
      closure.makeKnown(variable);
    }
    closure.close();
    closure.record();
    return gates;
  }

  private void shrink() {
    int[] counted = formula.having(Role.COUNTED);
    long[] byNumber = new long[counted.length];
    long[] byUses = new long[counted.length];
    boolean choice = false;
    for (int i = 0; i < counted.length; i++) {
      int v = counted[i];
      // A variable that no gate could define is an input in any case, so it goes first.
      boolean output = couldBeOutput(v);
      choice |= output;
      byNumber[i] = (output ? 1L << 62 : 0) | v;
      byUses[i] = byNumber[i] | Math.max(0, (1L << 29) - formula.uses(v)) << 32;
    }
    chooseInputs(Sorting.lowHalves(byNumber));
    if (choice) {
      chooseInputs(Sorting.lowHalves(byUses));
      // Inputs chosen early are often defined by those chosen late.
      IntList reversed = new IntList();
      for (int i = bestInputs.length - 1; i >= 0; i--) {
        reversed.add(bestInputs[i]);
      }
      reversed.addAll(counted);
      chooseInputs(reversed.toArray());
    }
    for (int v = 1; v <= formula.variables; v++) {
      if (bestKnown[v]) {
        formula.role[v] = Role.DEFINED;
      }
    }
    for (int input : bestInputs) {
      formula.role[input] = Role.COUNTED;
    }
    record();
  }

  private void record() {
    formula.ledger.record("gates", finder.steps, finder.steps <= deadline);
  }

  private boolean couldBeOutput(int variable) {
    if (xorsOf.length > 0 && !xorsOf[variable].isEmpty()) {
      return true;
    }
    if (formula.occurrenceCount(2 * variable) == 0
        || formula.occurrenceCount(2 * variable + 1) == 0) {
      return false;
    }
    formula.stop.check();
    return finder.findAmongAll(variable);
  }

  /** Takes each candidate that is not yet known as an input, and keeps the best such choice. */
  private void chooseInputs(int[] candidates) {
    reset();
    IntList inputs = new IntList();
    // Pinned variables must stay, so they may as well define all that they can.
    for (int variable = 1; variable <= formula.variables; variable++) {
      if (formula.isPinned(variable)) {
        inputs.add(variable);
        makeKnown(variable);
      }
    }
    close();
    for (int candidate : candidates) {
      if (!known[candidate]) {
        inputs.add(candidate);
        makeKnown(candidate);
        close();
      }
    }
    if (bestKnown.length == 0 || inputs.size() < bestInputs.length) {
      bestInputs = inputs.toArray();
      bestKnown = known.clone();
    }
  }

  private void reset() {
    formula.ledger.charge(4L * unknownCount.length);
    deadline = finder.steps + formula.budget(Budget.GATES);
    Arrays.fill(known, false);
    Arrays.fill(firstReady, -1);
    Arrays.fill(readyCount, 0);
    Arrays.fill(nextTest, 0);
    for (int id = 0; id < unknownCount.length; id++) {
      resetCounts(id, constraint(id));
    }
  }

  private void resetCounts(int id, int[] literals) {
    int sum = 0;
    for (int literal : literals) {
      sum ^= literal;
    }
    unknownCount[id] = literals.length;
    unknownSum[id] = sum;
  }

  private void close() {
    while (!fresh.isEmpty() || !queue.isEmpty()) {
      if (fresh.isEmpty()) {
        test(queue.pop());
      } else {
        spread(fresh.pop());
      }
    }
  }

  private void makeKnown(int variable) {
    if (!known[variable]) {
      known[variable] = true;
      fresh.add(variable);
    }
  }

  private void spread(int variable) {
    formula.stop.check();
    spreadLiteral(2 * variable);
    spreadLiteral(2 * variable + 1);
    for (int i = 0; xorsOf.length > 0 && i < xorsOf[variable].size(); i++) {
      int id = xorsOf[variable].get(i);
      unknownSum[id] ^= 2 * variable;
      if (--unknownCount[id] == 1 && !known[unknownSum[id] >> 1]) {
        ready.clear();
        ready.add(id);
        define(unknownSum[id] >> 1, ready);
      }
    }
  }

  private void spreadLiteral(int literal) {
    IntList clauses = formula.occurrences(literal);
    for (int i = 0; i < clauses.size(); i++) {
      int id = clauses.get(i);
      unknownSum[id] ^= literal;
      if (--unknownCount[id] == 1) {
        int last = unknownSum[id];
        nextReady[id] = firstReady[last >> 1];
        firstReady[last >> 1] = id;
        readyCount[last]++;
        if (readyCount[last ^ 1] > 0 && !queued[last >> 1]) {
          queued[last >> 1] = true;
          queue.add(last >> 1);
        }
      }
    }
  }

  private void test(int variable) {
    queued[variable] = false;
    int count = readyCount[2 * variable] + readyCount[2 * variable + 1];
    int all = formula.uses(variable);
    if (known[variable] || (count < nextTest[variable] && count < all) || finder.steps > deadline) {
      return;
    }
    // Testing a busy variable after each new clause would take quadratic time.
    nextTest[variable] = count + count / 16;
    ready.clear();
    for (int id = firstReady[variable]; id >= 0; id = nextReady[id]) {
      ready.add(id);
    }
    if (finder.find(variable, ready)) {
      define(variable, finder.gate);
    }
  }

  private void define(int output, IntList constraints) {
    makeKnown(output);
    if (recorded == null) {
      return;
    }
    IntList gate = new IntList();
    gate.add(output);
    inGateOf[output] = output;
    for (int i = 0; i < constraints.size(); i++) {
      for (int literal : constraint(constraints.get(i))) {
        if (inGateOf[literal >> 1] != output) {
          inGateOf[literal >> 1] = output;
          gate.add(literal >> 1);
        }
      }
    }
    recorded.add(gate.toArray());
  }

  private int[] constraint(int id) {
    return id < firstXor ? formula.clause(id) : formula.xors.get(id - firstXor);
  }
}
