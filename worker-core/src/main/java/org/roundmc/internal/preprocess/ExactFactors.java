package org.roundmc.internal.preprocess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.UnionFind;

/**
 * Moves free variables and small independent components into the multiplier. Only exact factors may
 * be split off: estimates of parts cannot be multiplied at the same ε and δ.
 */
final class ExactFactors {
  private final WorkingFormula formula;
  private final Renumbering numbers;
  private final SmallCounter counter;
  private long stepsLeft;

  private ExactFactors(WorkingFormula formula, SmallCounter counter) {
    this.counter = counter;
    this.formula = formula;
    numbers = new Renumbering(formula);
    stepsLeft = formula.budget(Budget.SMALL_COMPONENTS);
  }

  /** Each counted variable in no constraint doubles the count, or gives the sum of its weights. */
  static void takeFreeVariables(WorkingFormula formula) {
    boolean[] inXor = formula.xorVariables();
    IntList free = new IntList();
    for (int v = 1; v <= formula.variables; v++) {
      if (formula.uses(v) == 0 && !inXor[v]) {
        if (formula.role[v] == Role.COUNTED) {
          free.add(v);
        } else {
          formula.role[v] = Role.GONE;
        }
      }
    }
    Reconstruction undo = formula.ledger.undo;
    if (undo != null && !free.isEmpty()) {
      Renumbering numbers = new Renumbering(formula);
      numbers.choose(free.toArray());
      undo.setAside(numbers.finish(Formula.builder(), BigInteger.ONE), free.toArray());
    }
    int doublings = 0;
    for (int v : free.toArray()) {
      formula.role[v] = Role.GONE;
      if (undo != null) {
        formula.weights.take(v);
      } else if (formula.weights.has(v)) {
        formula.weights.multiplyBy(formula.weights.take(v).sum());
      } else {
        doublings++;
      }
    }
    formula.weights.multiplyBy(BigInteger.ONE.shiftLeft(doublings));
  }

  static void takeComponents(WorkingFormula formula, SmallCounter counter) {
    takeFreeVariables(formula);
    if (!formula.isUnsatisfiable()) {
      new ExactFactors(formula, counter).countComponents();
    }
  }

  private void countComponents() {
    List<Part> parts = parts();
    formula.xors.clear();
    long largest = formula.budget(Budget.SMALL_COMPONENT_CLAUSES);
    for (Part part : parts) {
      BigInteger count = part.clauses.size() + part.xors.size() > largest ? null : count(part);
      if (count == null) {
        formula.xors.addAll(part.xors);
      } else if (formula.ledger.undo != null) {
        formula.ledger.undo.setAside(write(part), part.variables.toArray());
        remove(part);
      } else if (count.signum() == 0) {
        formula.add();
      } else {
        formula.weights.multiplyBy(count);
        remove(part);
      }
    }
  }

  private List<Part> parts() {
    UnionFind sets = new UnionFind(formula.variables + 1);
    for (int id = 0; id < formula.clauseEnd(); id++) {
      join(sets, formula.clause(id));
    }
    for (int[] xor : formula.xors) {
      join(sets, xor);
    }
    List<Part> parts = new ArrayList<>();
    int[] partOf = new int[formula.variables + 1];
    for (int v = 1; v <= formula.variables; v++) {
      if (formula.role[v] != Role.GONE) {
        if (sets.find(v) == v) {
          partOf[v] = parts.size();
          parts.add(new Part());
        }
        partOf[v] = partOf[sets.find(v)];
        parts.get(partOf[v]).variables.add(v);
      }
    }
    for (int id = 0; id < formula.clauseEnd(); id++) {
      if (formula.clause(id).length > 0) {
        parts.get(partOf[formula.clause(id)[0] >> 1]).clauses.add(id);
      }
    }
    for (int[] xor : formula.xors) {
      parts.get(partOf[xor[0] >> 1]).xors.add(xor);
    }
    return parts;
  }

  private @Nullable BigInteger count(Part part) {
    if (stepsLeft <= 0) {
      return null;
    }
    SmallCounter.Answer answer = counter.count(write(part), formula.budget(Budget.SMALL_COMPONENT));
    stepsLeft -= answer.steps();
    formula.ledger.record("small components", answer.steps(), stepsLeft > 0);
    return answer.count().orElse(null);
  }

  private Reduced write(Part part) {
    numbers.choose(part.variables.toArray());
    Formula.Builder builder = Formula.builder();
    for (int i = 0; i < part.clauses.size(); i++) {
      builder.clause(numbers.dimacs(formula.clause(part.clauses.get(i)), 0));
    }
    for (int[] xor : part.xors) {
      builder.xor(numbers.dimacs(xor, 0));
    }
    return numbers.finish(builder, BigInteger.ONE);
  }

  private void remove(Part part) {
    for (int i = 0; i < part.clauses.size(); i++) {
      formula.remove(part.clauses.get(i));
    }
    for (int i = 0; i < part.variables.size(); i++) {
      formula.role[part.variables.get(i)] = Role.GONE;
      formula.weights.take(part.variables.get(i));
    }
  }

  private static void join(UnionFind sets, int[] literals) {
    for (int i = 1; i < literals.length; i++) {
      sets.join(sets.find(literals[0] >> 1), literals[i] >> 1);
    }
  }

  private static final class Part {
    final IntList variables = new IntList(4);
    final IntList clauses = new IntList(4);
    final List<int[]> xors = new ArrayList<>();
  }
}
