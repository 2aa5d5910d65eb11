package org.roundmc.internal.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.logicng.formulas.FormulaFactory;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDConstruction;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDKernel;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDOperations;
import org.roundmc.Formula;
import org.roundmc.internal.weight.Weight;
import org.roundmc.internal.weight.Weights;

/**
 * The reference for formulas too large to enumerate: LogicNG's binary decision diagrams, which
 * share no code with the counter and do no search. It suits constraints on nearby variables.
 */
public final class Diagrams {
  private final BDDKernel kernel;
  private final BDDConstruction make;

  private Diagrams(int variables) {
    kernel = new BDDKernel(new FormulaFactory(), Math.max(1, variables), 20_000, 10_000);
    make = new BDDConstruction(kernel);
  }

  public static BigInteger count(Formula formula) {
    return new Diagrams(formula.variables()).countProjected(formula);
  }

  private BigInteger countProjected(Formula formula) {
    List<int[]> constraints = new ArrayList<>();
    for (int i = 0; i < formula.clauseCount(); i++) {
      constraints.add(constraint(formula.clause(i), false));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      constraints.add(constraint(formula.xor(i), true));
    }
    // From the bottom up, each conjunction touches only the top of the diagram.
    constraints.sort(Comparator.comparingInt(pair -> -pair[0]));
    int all = BDDKernel.BDD_TRUE;
    for (int[] pair : constraints) {
      all = replace(all, make.and(all, pair[1]));
    }
    int[] counted = formula.projection();
    int hidden = BDDKernel.BDD_TRUE;
    for (int v = formula.variables(); v > 0; v--) {
      if (Arrays.binarySearch(counted, v) < 0) {
        hidden = replace(hidden, make.and(hidden, make.ithVar(v - 1)));
      }
    }
    int projected = replace(all, make.exists(all, hidden));
    if (formula.isWeighted()) {
      return weigh(projected, 0, counted, formula.weights(), new HashMap<>())
          .multiply(formula.multiplier());
    }
    return new BDDOperations(kernel)
        .satCount(projected)
        .shiftRight(Math.max(1, formula.variables()) - counted.length)
        .multiply(formula.multiplier());
  }

  /** The weight of a diagram's models over the counted variables from this place on. */
  private BigInteger weigh(
      int node, int place, int[] counted, Weights weights, Map<List<Integer>, BigInteger> known) {
    if (node == BDDKernel.BDD_FALSE || place == counted.length) {
      return node == BDDKernel.BDD_FALSE ? BigInteger.ZERO : BigInteger.ONE;
    }
    BigInteger sum = known.get(List.of(node, place));
    if (sum == null) {
      boolean tested = node != BDDKernel.BDD_TRUE && make.bddVar(node) == counted[place] - 1;
      Weight weight = weights.byVariable().getOrDefault(counted[place], Weight.ONE);
      BigInteger high =
          weigh(tested ? make.bddHigh(node) : node, place + 1, counted, weights, known);
      BigInteger low = weigh(tested ? make.bddLow(node) : node, place + 1, counted, weights, known);
      sum = high.multiply(weight.ofTrue()).add(low.multiply(weight.ofFalse()));
      known.put(List.of(node, place), sum);
    }
    return sum;
  }

  /** Its lowest variable, and its diagram. */
  private int[] constraint(int[] literals, boolean xor) {
    int diagram = BDDKernel.BDD_FALSE;
    for (int literal : literals) {
      int yes = literal > 0 ? make.ithVar(literal - 1) : make.nithVar(-literal - 1);
      int no = literal > 0 ? make.nithVar(literal - 1) : make.ithVar(-literal - 1);
      diagram = replace(diagram, xor ? make.equivalence(diagram, no) : make.or(diagram, yes));
    }
    return new int[] {Arrays.stream(literals).map(Math::abs).min().orElse(0), diagram};
  }

  private int replace(int old, int fresh) {
    kernel.addRef(fresh, null);
    kernel.delRef(old);
    return fresh;
  }
}
