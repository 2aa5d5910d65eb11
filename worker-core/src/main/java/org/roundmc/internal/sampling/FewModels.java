package org.roundmc.internal.sampling;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Integers;

/** Leaves few models to the solver: trials might take for ever to find them, or that none exist. */
final class FewModels {
  /** Changing it changes seeded counts. */
  private static final int LIMIT = 64;

  private FewModels() {}

  /** The count, if there are fewer models than the limit. */
  static Optional<BigInteger> count(Formula formula, Context context) {
    Oracle oracle = new Oracle(Xors.fitForMatrix(formula), context.effort());
    return context.phase(
        "enumeration",
        oracle::allSteps,
        () -> sum(formula, oracle, context.stop()),
        count -> (count.isPresent() ? "fewer than " : "at least ") + LIMIT + " models");
  }

  private static Optional<BigInteger> sum(Formula formula, Oracle oracle, StopSignal stop) {
    int[] counted = formula.projection();
    List<BitSet> models = new ArrayList<>();
    while (oracle.solve(Effort.UNLIMITED, stop) == Verdict.SATISFIABLE) {
      BitSet model = new BitSet();
      int[] blocking = new int[counted.length];
      for (int i = 0; i < counted.length; i++) {
        model.set(counted[i], oracle.isTrue(Literals.of(counted[i], true)));
        blocking[i] = Literals.of(counted[i], !model.get(counted[i]));
      }
      models.add(model);
      if (models.size() == LIMIT) {
        return Optional.empty();
      }
      oracle.addClause(blocking);
    }
    BigInteger sum = BigInteger.ZERO;
    for (BitSet model : models) {
      List<BigInteger> factors = new ArrayList<>();
      formula.weights().byVariable().forEach((v, weight) -> factors.add(weight.of(model.get(v))));
      sum = sum.add(Integers.product(factors));
    }
    return Optional.of(sum.multiply(formula.multiplier()));
  }
}
