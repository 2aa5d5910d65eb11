package org.roundmc.internal.questions;

import java.util.Arrays;
import java.util.function.Function;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.exact.Compilation;
import org.roundmc.internal.exact.SmallComponents;
import org.roundmc.internal.preprocess.DeepPreprocessor;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.preprocess.Reconstruction;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.preprocess.SmallCounter;

/** A formula, what preprocessing made of it, and the way back. */
record Traced(Formula input, Reduced reduced, Reconstruction steps) {
  /** Preprocesses, if the context allows that. */
  static Traced of(Formula input, boolean keepCounted, Context context) {
    Reconstruction steps = new Reconstruction(input.variables(), keepCounted);
    SmallCounter small = SmallComponents.counter(context.effort(), context.stop());
    return new Traced(input, new Reduced(input, new int[0]), steps)
        .further("preprocessing", ledger -> Preprocessor.run(input, small, ledger), context);
  }

  Traced deeper(Context context) {
    return further(
        "deeper preprocessing", ledger -> DeepPreprocessor.run(reduced, ledger), context);
  }

  Formula formula() {
    return reduced.formula();
  }

  /** Whether all is in the parts that were set aside. */
  boolean isEmpty() {
    return formula().variables() + formula().clauseCount() + formula().xorCount() == 0;
  }

  /** The names of the reduced formula's counted variables, in order. */
  int[] support() {
    int[] names = steps.named(reduced).names();
    return Arrays.stream(formula().projection()).map(v -> names[v]).toArray();
  }

  /** With the parts that were set aside, and not yet the reduced formula. */
  Compilation compileParts(Context context) {
    return new Compilation(input.variables(), steps.parts(), context.effort(), context.stop());
  }

  private Traced further(String phase, Function<Ledger, Reduced> techniques, Context context) {
    if (!context.preprocess()) {
      return this;
    }
    Reconstruction more = steps.copy();
    Ledger ledger = new Ledger(context.effort(), context.stop(), more);
    Reduced result =
        context.phase(
            phase, ledger::steps, () -> techniques.apply(ledger), unused -> ledger.ending());
    return new Traced(input, result, more);
  }
}
