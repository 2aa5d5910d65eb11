package org.roundmc.internal.preprocess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;

/**
 * Breaks the symmetry of one-hot groups. If automorphisms take one of a group's k literals to each
 * of the others, all have the same count. So that one is made true, and the count multiplied by k.
 * Repeated, this gives up to k! for k colours.
 */
final class InterchangeableValues {
  private final WorkingFormula formula;

  /** By literal, the last test of a group that met it. */
  private final int[] metBy;

  private final long deadline;
  private int tests;

  private InterchangeableValues(WorkingFormula formula) {
    this.formula = formula;
    metBy = new int[2 * formula.variables + 2];
    deadline = formula.ledger.steps() + formula.budget(Budget.SYMMETRIES);
  }

  static void fix(WorkingFormula formula) {
    InterchangeableValues values = new InterchangeableValues(formula);
    // A group of two is any pair of opposite variables, so those wait for a sign of symmetry.
    for (int least = 3; formula.xors.isEmpty() && !formula.isUnsatisfiable(); least = 2) {
      Optional<int[]> group = values.find(least);
      if (group.isEmpty()) {
        return;
      }
      formula.weights.multiplyBy(BigInteger.valueOf(group.get().length));
      formula.add(group.get()[0]);
      formula.settle();
    }
  }

  /** The largest group that colours do not rule out, if its literals are in one orbit. */
  private Optional<int[]> find(int least) {
    List<int[]> groups = new ArrayList<>();
    formula.ledger.charge(formula.clauseEnd());
    for (int id = 0; id < formula.clauseEnd() && hasSteps(); id++) {
      int[] clause = formula.clause(id);
      if (clause.length >= least && isEven(clause) && isOneHot(clause)) {
        groups.add(clause);
      }
    }
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    Automorphisms search = new Automorphisms(formula, formula.budget(Budget.SYMMETRY));
    while (!groups.isEmpty() && search.refine()) {
      groups.removeIf(group -> !search.areAlike(group));
    }
    return groups.stream()
        .filter(search::areAlike)
        .max(
            Comparator.<int[]>comparingInt(group -> group.length)
                .thenComparingInt(group -> formula.uses(group[0] >> 1)))
        .filter(group -> isOrbit(group, search));
  }

  /** If so, the group is about to be fixed, and a reconstruction is given the permutations. */
  private boolean isOrbit(int[] group, Automorphisms search) {
    Reconstruction undo = formula.ledger.undo;
    List<int[]> images = new ArrayList<>();
    for (int i = 1; i < group.length; i++) {
      Optional<int[]> image = hasSteps() ? search.mapping(group[0], group[i]) : Optional.empty();
      if (image.isEmpty()) {
        return false;
      }
      if (undo != null) {
        images.add(image.get());
      }
    }
    if (undo != null) {
      undo.breakSymmetry(images, formula.role);
    }
    return true;
  }

  private boolean hasSteps() {
    return formula.ledger.steps() < deadline;
  }

  /** Whether all are counted, and in as many clauses. */
  private boolean isEven(int[] clause) {
    for (int literal : clause) {
      if (formula.role[literal >> 1] != Role.COUNTED
          || formula.occurrenceCount(literal ^ 1) < clause.length - 1
          || formula.uses(literal >> 1) != formula.uses(clause[0] >> 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether binary clauses keep any two of the literals from being true together. */
  private boolean isOneHot(int[] clause) {
    for (int at = 1; at < clause.length; at++) {
      tests++;
      IntList holders = formula.occurrences(clause[at] ^ 1);
      formula.ledger.charge(holders.size());
      for (int i = 0; i < holders.size(); i++) {
        int[] pair = formula.clause(holders.get(i));
        if (pair.length == 2) {
          metBy[pair[0] ^ pair[1] ^ clause[at]] = tests;
        }
      }
      for (int before = 0; before < at; before++) {
        if (metBy[clause[before]] != tests) {
          return false;
        }
      }
    }
    return true;
  }
}
