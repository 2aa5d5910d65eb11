package org.roundmc.internal.preprocess;

import java.math.BigInteger;
import org.roundmc.Formula;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.weight.Weights;

/** Gives some variables of a working formula the numbers 1 to k, in order, and writes it so. */
final class Renumbering {
  private final WorkingFormula formula;
  private final int[] number;
  private int[] chosen = {};

  Renumbering(WorkingFormula formula) {
    this.formula = formula;
    number = new int[formula.variables + 1];
  }

  /** Numbers the variables that are counted or in some constraint. */
  static Renumbering ofAll(WorkingFormula formula) {
    boolean[] inXor = formula.xorVariables();
    IntList live = new IntList();
    for (int v = 1; v <= formula.variables; v++) {
      if (formula.uses(v) > 0 || inXor[v] || formula.role[v] == Role.COUNTED) {
        live.add(v);
      }
    }
    Renumbering renumbering = new Renumbering(formula);
    renumbering.choose(live.toArray());
    return renumbering;
  }

  /** Writes what is left of a formula, which is then known by these numbers. */
  static Reduced conclude(WorkingFormula formula) {
    Renumbering numbers = ofAll(formula);
    if (formula.ledger.undo != null) {
      formula.ledger.undo.renumber(numbers.chosen);
    }
    return numbers.write();
  }

  void choose(int[] variables) {
    chosen = variables;
    for (int i = 0; i < variables.length; i++) {
      number[variables[i]] = i + 1;
    }
  }

  int size() {
    return chosen.length;
  }

  int numberOf(int variable) {
    return number[variable];
  }

  /** The working formula's literal for one of the renumbered formula. */
  int originalLiteral(int literal) {
    return 2 * chosen[(literal >> 1) - 1] + (literal & 1);
  }

  /** A solver that holds the renumbered formula. */
  Oracle load() {
    return formula.ledger.load(write().formula());
  }

  /** Copies back what a search of the renumbered formula knows without assumptions. */
  void copyUnits(Oracle oracle) {
    oracle.retractTo(0);
    if (!oracle.propagateAssumptions()) {
      formula.add();
      return;
    }
    for (int i = 0; i < oracle.assigned(); i++) {
      if (oracle.trail(i) >> 1 <= chosen.length) {
        formula.add(originalLiteral(oracle.trail(i)));
      }
    }
    formula.settle();
  }

  /** Literals as DIMACS writes them, with {@code offset} added to each variable. */
  int[] dimacs(int[] literals, int offset) {
    int[] written = new int[literals.length];
    for (int i = 0; i < literals.length; i++) {
      int variable = number[literals[i] >> 1] + offset;
      written[i] = (literals[i] & 1) == 0 ? variable : -variable;
    }
    return written;
  }

  /** Writes every clause and XOR, which must all be on the chosen variables. */
  void writeConstraints(Formula.Builder builder, int offset) {
    for (int id = 0; id < formula.clauseEnd(); id++) {
      if (formula.clause(id).length > 0) {
        builder.clause(dimacs(formula.clause(id), offset));
      }
    }
    for (int[] xor : formula.xors) {
      builder.xor(dimacs(xor, offset));
    }
  }

  /** The whole formula, with its multiplier. */
  Reduced write() {
    if (formula.isUnsatisfiable()) {
      Weights none = formula.weights.renumbered(new int[0]);
      return new Reduced(
          Formula.builder().clause().project().weigh(none, BigInteger.ONE).build(), new int[0]);
    }
    Formula.Builder builder = Formula.builder();
    writeConstraints(builder, 0);
    return finish(builder, formula.weights.multiplier());
  }

  /** Adds the chosen variables, their roles and their weights. */
  Reduced finish(Formula.Builder builder, BigInteger multiplier) {
    IntList counted = new IntList();
    IntList defined = new IntList();
    for (int i = 0; i < chosen.length; i++) {
      if (formula.role[chosen[i]] == Role.COUNTED) {
        counted.add(i + 1);
      } else if (formula.role[chosen[i]] == Role.DEFINED) {
        defined.add(i + 1);
      }
    }
    builder.variables(chosen.length).project(counted.toArray());
    builder.weigh(formula.weights.renumbered(chosen), multiplier);
    return new Reduced(builder.build(), defined.toArray());
  }
}
