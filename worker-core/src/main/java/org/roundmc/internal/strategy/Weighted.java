package org.roundmc.internal.strategy;

import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.preprocess.Chains;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.preprocess.SmallCounter;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Weights;

/**
 * What weights change in a count. Every method finds the integer that {@link Weights} describes.
 */
public final class Weighted {
  /** Chains of more variables than this make hashing slower than the other methods ever are. */
  private static final int FEW_ADDED = 400;

  /** Beyond this many, not even the hash's rows fit in memory. */
  private static final int MOST_ADDED = 100_000;

  private Weighted() {}

  /**
   * The settings with a method that suits the input. The estimators' guarantees need every model to
   * add to the count.
   *
   * @throws UncountableException if the user chose one that does not
   */
  static Settings fit(Formula input, Settings settings) {
    if (!input.weights().hasNegative() && input.multiplier().signum() >= 0) {
      return settings;
    }
    if (settings.method() == Method.HASH || settings.method() == Method.SAMPLE) {
      throw new UncountableException(
          "negative weights can cancel, so that no estimate has a guarantee; use --method exact");
    }
    return settings.withMethod(Method.EXACT);
  }

  /** Whether hashing is worth a try that nobody asked for. */
  static boolean suitsHashing(Formula reduced) {
    return Chains.addedVariables(reduced) <= FEW_ADDED;
  }

  /** A formula with the same integer count and no weights. */
  static Formula forHashing(Formula reduced, Context context) {
    if (reduced.weights().isEmpty()) {
      return reduced;
    }
    long added = Chains.addedVariables(reduced);
    if (added > MOST_ADDED) {
      throw new UncountableException(
          "hashing would need "
              + added
              + " more variables for these weights; try --method sample or --method exact");
    }
    Effort effort = context.settings().effort();
    Ledger ledger = new Ledger(effort, context.stop());
    SmallCounter small = Reduction.smallCounter(effort, context.stop());
    return context.phase(
        "chain reduction",
        ledger::steps,
        () -> {
          Formula chained = Chains.unweighted(reduced);
          // Variables that had weights may now leave the support.
          return context.settings().preprocess()
              ? Preprocessor.run(chained, small, ledger).formula()
              : chained;
        },
        unused -> "added " + added + " variables");
  }

  /** The same constraints and projection, with no weights and no multiplier. */
  static Formula stripped(Formula formula) {
    return constraints(formula).build();
  }

  static Formula.Builder constraints(Formula formula) {
    Formula.Builder builder = Formula.builder().variables(formula.variables());
    IntStream.range(0, formula.clauseCount()).mapToObj(formula::clause).forEach(builder::clause);
    IntStream.range(0, formula.xorCount()).mapToObj(formula::xor).forEach(builder::xor);
    return formula.isProjected() ? builder.project(formula.projection()) : builder;
  }

  /** Whether a weighted formula whose count is 0 has a model all the same. */
  public static boolean hasWeightlessModel(Formula input, StopSignal stop) {
    Weights weights = input.weights();
    boolean positive =
        input.multiplier().signum() != 0
            && weights.byVariable().values().stream()
                .allMatch(weight -> weight.ofTrue().signum() > 0 && weight.ofFalse().signum() > 0);
    return !positive
        && new Oracle(Xors.fitForMatrix(input), Effort.USUAL).solve(Effort.UNLIMITED, stop)
            == Verdict.SATISFIABLE;
  }
}
