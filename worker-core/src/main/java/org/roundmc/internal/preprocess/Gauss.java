package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.UnionFind;

/**
 * Gaussian elimination on the XORs, native or written as clauses, one connected block at a time. It
 * finds units and equivalences, and drops the variables that are in XORs alone where that leaves no
 * more than there was. So a purely linear part vanishes, and is counted by its rank. Defined
 * variables then join the projection.
 */
final class Gauss {
  private final WorkingFormula formula;
  private final List<XorRecovery.Recovered> xors = new ArrayList<>();

  /** By variable, the clauses that hold it and are no part of an XOR. */
  private final int[] otherUses;

  private boolean widened;

  private Gauss(WorkingFormula formula, IntList candidates) {
    this.formula = formula;
    formula.xors.forEach(xor -> xors.add(new XorRecovery.Recovered(xor, new IntList(0))));
    xors.addAll(XorRecovery.find(formula, candidates));
    otherUses = new int[formula.variables + 1];
    Arrays.setAll(otherUses, formula::uses);
    for (XorRecovery.Recovered found : xors) {
      for (int literal : found.xor()) {
        otherUses[literal >> 1] -= found.clauses().size();
      }
    }
  }

  /** Takes out the purely linear parts alone. A formula without any pays for two passes. */
  static void takeLinearParts(WorkingFormula formula) {
    boolean[] mixed = new boolean[formula.variables + 1];
    IntList balanced = new IntList();
    for (int id = 0; id < formula.clauseEnd(); id++) {
      if (isBalanced(formula, formula.clause(id))) {
        balanced.add(id);
      } else {
        for (int literal : formula.clause(id)) {
          mixed[literal >> 1] = true;
        }
      }
    }
    IntList candidates = new IntList();
    for (int id : balanced.toArray()) {
      boolean linear = true;
      for (int literal : formula.clause(id)) {
        linear &= !mixed[literal >> 1];
      }
      if (linear) {
        candidates.add(id);
      }
    }
    run(formula, candidates, false);
  }

  /** Works on all XORs. */
  static void eliminate(WorkingFormula formula) {
    IntList all = new IntList();
    IntStream.range(0, formula.clauseEnd()).forEach(all::add);
    run(formula, all, true);
  }

  private static void run(WorkingFormula formula, IntList candidates, boolean mixedToo) {
    if (formula.isUnsatisfiable() || (candidates.isEmpty() && formula.xors.isEmpty())) {
      return;
    }
    Gauss gauss = new Gauss(formula, candidates);
    Set<int[]> gone = Collections.newSetFromMap(new IdentityHashMap<>());
    List<int[]> added = new ArrayList<>();
    long left = formula.budget(Budget.GAUSS);
    for (List<XorRecovery.Recovered> block : gauss.blocks()) {
      List<int[]> rows = block.stream().map(XorRecovery.Recovered::xor).toList();
      if (mixedToo
          || rows.stream()
              .flatMapToInt(Arrays::stream)
              .allMatch(l -> gauss.otherUses[l >> 1] == 0)) {
        long cost = LinearSystem.cost(rows);
        formula.ledger.record("Gaussian elimination", 0, cost <= left);
        if (cost <= left) {
          left -= cost;
          gauss.reduce(block, rows, gone, added);
        }
      }
    }
    formula.xors.removeIf(gone::contains);
    formula.xors.addAll(added);
    formula.settle();
  }

  /** In a purely linear part each variable is in as many clauses as its negation. */
  private static boolean isBalanced(WorkingFormula formula, int[] clause) {
    for (int literal : clause) {
      if (formula.occurrenceCount(literal) != formula.occurrenceCount(literal ^ 1)) {
        return false;
      }
    }
    return clause.length > 2;
  }

  private List<List<XorRecovery.Recovered>> blocks() {
    UnionFind sets = new UnionFind(formula.variables + 1);
    for (XorRecovery.Recovered found : xors) {
      for (int literal : found.xor()) {
        sets.join(sets.find(found.xor()[0] >> 1), literal >> 1);
      }
    }
    Map<Integer, List<XorRecovery.Recovered>> blocks = new TreeMap<>();
    for (XorRecovery.Recovered found : xors) {
      blocks
          .computeIfAbsent(sets.find(found.xor()[0] >> 1), unused -> new ArrayList<>())
          .add(found);
    }
    return List.copyOf(blocks.values());
  }

  private void reduce(
      List<XorRecovery.Recovered> block, List<int[]> rows, Set<int[]> gone, List<int[]> added) {
    LinearSystem system =
        new LinearSystem(formula, rows, v -> otherUses[v] == 0 && !formula.isPinned(v));
    if (system.contradictory) {
      formula.add();
    } else if (system.eliminated.isEmpty() || size(system.remaining) > size(rows)) {
      system.remaining.stream().filter(row -> row.length <= 2).forEach(added::add);
    } else {
      // A pivot in the support may be what defines others, which must then count in its place.
      if (!widened) {
        formula.widenProjection();
        widened = true;
      }
      for (XorRecovery.Recovered found : block) {
        gone.add(found.xor());
        Arrays.stream(found.clauses().toArray()).forEach(formula::remove);
      }
      if (formula.ledger.undo != null) {
        system.solved.forEach(formula.ledger.undo::solveFor);
      }
      for (int variable : system.eliminated.toArray()) {
        formula.role[variable] = Role.GONE;
      }
      added.addAll(system.remaining);
    }
  }

  private static long size(List<int[]> rows) {
    return rows.stream().mapToLong(row -> row.length).sum();
  }
}
