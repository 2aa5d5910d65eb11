package org.roundmc.internal.strategy;

import java.util.Optional;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.FormulaNote;
import org.roundmc.internal.exact.SmallComponents;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.preprocess.SmallCounter;
import org.roundmc.internal.util.StopSignal;

/** The first phase of a count: preprocessing, unless an earlier run has left its result. */
public final class Reduction {
  private static final String NOTE = "reduced";

  private Reduction() {}

  public static Reduced of(Formula input, Effort effort, StopSignal stop) {
    return Preprocessor.run(input, SmallComponents.counter(effort, stop), new Ledger(effort, stop));
  }

  /** The formula that the contenders get, if that takes no preprocessing now. */
  static Optional<Reduced> atHand(Formula input, Context context) {
    return context.preprocess()
        ? context.notes().read(NOTE).stream().findFirst().map(FormulaNote::parse)
        : Optional.of(new Reduced(input, new int[0]));
  }

  static Reduced run(Formula input, Context context) {
    Ledger ledger = new Ledger(context.effort(), context.stop());
    SmallCounter small = SmallComponents.counter(context.effort(), context.stop());
    Reduced reduced =
        context.phase(
            "preprocessing",
            ledger::steps,
            () -> Preprocessor.run(input, small, ledger),
            unused -> ledger.ending());
    context.notes().write(NOTE, () -> FormulaNote.text(reduced));
    return reduced;
  }
}
