package org.roundmc.internal.descent;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Integers;
import org.roundmc.internal.weight.Weight;

/** A formula without negative weights, made ready for descents of its search tree. Immutable. */
final class Tree {
  /** As the solver takes it. */
  final Formula formula;

  final Factors factors;

  /** By literal, the logarithm of its weight. */
  final double[] weight;

  /** What rules out the literals that weigh 0. The factors have them, and the formula has not. */
  final IntList units = new IntList();

  /** By variable, that of the sum of its weights; 0 if it is not counted. */
  final double[] free;

  final BitSet counted = new BitSet();

  /** The variables that are counted or defined. The others are hidden. */
  final BitSet visible = new BitSet();

  /** The same, in rising order. */
  final int[] branchable;

  /** The variables of XORs, which are left to the solver. */
  final BitSet inXor = new BitSet();

  final long steps;

  Tree(Formula given, int[] defined, StopSignal stop) {
    Meter meter = new Meter(stop);
    formula = Xors.fitForMatrix(given);
    weight = new double[2 * formula.variables() + 2];
    free = new double[formula.variables() + 1];
    List<int[]> clauses = new ArrayList<>();
    for (Constraint constraint : Constraint.of(formula, meter)) {
      if (constraint.xor() && constraint.size() > 0) {
        Arrays.stream(constraint.variables()).forEach(inXor::set);
      } else {
        clauses.add(constraint.literals());
      }
    }
    Arrays.stream(defined).forEach(visible::set);
    for (int variable : formula.projection()) {
      visible.set(variable);
      counted.set(variable);
      weigh(variable, formula.weights().byVariable().get(variable));
    }
    Arrays.stream(units.toArray()).forEach(unit -> clauses.add(new int[] {unit}));
    branchable = visible.stream().toArray();
    factors = Factors.of(formula.variables(), clauses, meter);
    steps = meter.steps();
  }

  /** Of its variable's weight. */
  double share(int literal) {
    double against = weight[literal ^ 1] - weight[literal];
    return against == 0 ? 0.5 : 1 / (1 + StrictMath.pow(2, against));
  }

  /** Whether only the solver can tell that an assignment of the branchable variables is a model. */
  boolean needsSolver() {
    return branchable.length < formula.variables() || !inXor.isEmpty();
  }

  private void weigh(int variable, @Nullable Weight given) {
    free[variable] = given == null ? 1 : Integers.log2(given.sum());
    for (int l = 2 * variable; l <= 2 * variable + 1 && given != null; l++) {
      BigInteger its = given.of(l == 2 * variable);
      if (its.signum() == 0) {
        units.add(l ^ 1);
      } else {
        weight[l] = Integers.log2(its);
      }
    }
  }
}
