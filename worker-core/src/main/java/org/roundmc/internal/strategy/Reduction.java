package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.FormulaNote;
import org.roundmc.internal.exact.ForwardTurns;
import org.roundmc.internal.exact.SmallComponents;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** The first phase of a count: preprocessing, unless an earlier run has left its result. */
public final class Reduction {
  private static final String NOTE = "reduced";

  private final Formula input;
  private final ForwardTurns forward;
  private final Context context;
  private final Ledger ledger;

  private Reduction(Formula input, ForwardTurns forward, Context context) {
    this.input = input;
    this.forward = forward;
    this.context = context;
    ledger = new Ledger(context.effort(), this::poll);
  }

  public static Reduced of(Formula input, Effort effort, StopSignal stop) {
    return Preprocessor.run(input, SmallComponents.counter(effort, stop), new Ledger(effort, stop));
  }

  /** The formula that the contenders get, if that takes no preprocessing now. */
  static Optional<Reduced> atHand(Formula input, Context context) {
    return context.preprocess()
        ? context.notes().read(NOTE).stream().findFirst().map(FormulaNote::parse)
        : Optional.of(new Reduced(input, new int[0]));
  }

  /**
   * Preprocessing can take many seconds on a formula that forward checking counts in one. So that
   * takes its turns in between, as if preprocessing were a rival that needs as much again.
   */
  static Reduced run(Formula input, ForwardTurns forward, Context context) {
    Reduction reduction = new Reduction(input, forward, context);
    Reduced reduced =
        context.phase(
            "preprocessing",
            reduction::steps,
            reduction::reduce,
            unused -> forward.isDone() ? "counted by forward checking" : reduction.ledger.ending());
    context.notes().write(NOTE, () -> FormulaNote.text(reduced));
    return reduced;
  }

  private Reduced reduce() {
    try {
      return Preprocessor.run(
          input, SmallComponents.counter(context.effort(), context.stop()), ledger);
    } catch (StoppedException e) {
      BigInteger count = forward.count().orElseThrow(() -> e);
      Formula.Builder none = Formula.builder().project();
      return new Reduced(none.weigh(input.weights().with(Map.of()), count).build(), new int[0]);
    }
  }

  /** The techniques poll at points that depend on the formula alone. */
  private boolean poll() {
    forward.keepUpWith(ledger.steps(), context.stop());
    return forward.isDone() || context.stop().isStopped();
  }

  private long steps() {
    return ledger.steps() + forward.steps();
  }
}
