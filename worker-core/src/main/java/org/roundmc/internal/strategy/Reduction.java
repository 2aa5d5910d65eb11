package org.roundmc.internal.strategy;

import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.exact.ComponentCache;
import org.roundmc.internal.exact.ComponentCounter;
import org.roundmc.internal.exact.ExactProblem;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.preprocess.SmallCounter;
import org.roundmc.internal.util.StopSignal;

/** Preprocessing, with the exact counter lent to it for small components. */
public final class Reduction {
  /** More than a small component can fill within its budget. */
  private static final long SMALL_CACHE_BYTES = 16 << 20;

  private static final String NOTE = "reduced";

  private Reduction() {}

  public static Reduced of(Formula input, Effort effort, StopSignal stop) {
    return Preprocessor.run(input, smallCounter(effort, stop), new Ledger(effort, stop));
  }

  public static SmallCounter smallCounter(Effort given, StopSignal stop) {
    // So that a reduced formula has the very count of its input.
    Effort effort = given.with(Budget.INTEGER_BITS, Effort.UNLIMITED);
    return (component, budget) -> {
      ExactProblem problem = ExactProblem.of(component.formula(), component.defined(), 0, stop);
      ComponentCounter counter =
          new ComponentCounter(problem, new ComponentCache(SMALL_CACHE_BYTES), effort);
      return new SmallCounter.Answer(
          counter.count(budget, stop), problem.steps() + counter.steps());
    };
  }

  /** The first phase of a count, unless an earlier run has left its result. */
  static Reduced run(Formula input, Context context) {
    Reduced reduced = new Reduced(input, new int[0]);
    if (context.settings().preprocess()) {
      List<String> stored = context.notes().read(NOTE);
      reduced =
          stored.isEmpty()
              ? preprocess(input, context)
              : FormulaNote.parse(stored.get(0), context.stop());
    }
    context.listener().preprocessed(reduced.formula());
    return reduced;
  }

  private static Reduced preprocess(Formula input, Context context) {
    Effort effort = context.settings().effort();
    Ledger ledger = new Ledger(effort, context.stop());
    Reduced reduced =
        context.phase(
            "preprocessing",
            ledger::steps,
            () -> Preprocessor.run(input, smallCounter(effort, context.stop()), ledger),
            unused -> ledger.ending());
    context.notes().write(NOTE, () -> FormulaNote.text(reduced));
    return reduced;
  }
}
