package org.roundmc.internal.questions;

import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.exact.Circuit;
import org.roundmc.internal.exact.Compilation;

/**
 * Compiles a formula to a circuit, in turns. Like the exact counter, it first tries the formula as
 * it is, and only then pays for deeper preprocessing and a good decomposition.
 */
final class Compiler {
  private final Context context;
  private Traced traced;
  private @Nullable Compilation attempt;
  private @Nullable Circuit circuit;
  private boolean prepared;

  /** The steps of all but the attempt at hand. */
  private long spent;

  Compiler(Traced start, Context context) {
    this.context = context;
    traced = start;
  }

  /** What the circuit is of, with the parts that were set aside. */
  Traced traced() {
    return traced;
  }

  /** Null until it is done. */
  @Nullable Circuit circuit() {
    return circuit;
  }

  long steps() {
    return spent + (attempt == null ? 0 : attempt.steps());
  }

  /** Whether a method that may give way to another should. */
  boolean isTooLarge() {
    return attempt != null && attempt.edges() > context.budget(Budget.CIRCUIT_EDGES);
  }

  /** About the steps in all after the next turn. */
  long endOfTurn() {
    long growth = Math.min(steps() / 2, context.budget(Budget.CIRCUIT_TURN));
    long end = Math.max(budget(Budget.EXACT_FIRST_TURN), steps() + growth + 1);
    return isFirstTryOver() ? Math.max(end, budget(Budget.EXACT_PREPARED)) : end;
  }

  void advance() {
    long end = endOfTurn();
    if (isFirstTryOver()) {
      prepared = true;
      spent = end;
      attempt = null;
      traced = traced.deeper(context);
      end += budget(Budget.EXACT_FIRST_TRY);
    }
    long until = end;
    context.phase(
        "compilation", this::steps, () -> compile(until), done -> done ? "done" : "out of budget");
  }

  private boolean compile(long until) {
    Compilation current = attempt;
    if (current == null) {
      current = traced.compileParts(context);
      long decomposition = budget(prepared ? Budget.DECOMPOSITION : Budget.QUICK_DECOMPOSITION);
      current.begin(traced.steps().named(traced.reduced()), decomposition, context.stop());
      attempt = current;
    }
    if (current.advance(Math.max(1, until - steps()), context.stop())) {
      circuit = current.circuit();
      spent = steps();
      attempt = null;
    } else {
      context.listener().progressed(current.fractionDone());
    }
    return circuit != null;
  }

  private boolean isFirstTryOver() {
    return !prepared && attempt != null && steps() >= budget(Budget.EXACT_FIRST_TRY);
  }

  private long budget(Budget row) {
    return context.effort().get(row, traced.formula().clauseCount());
  }
}
