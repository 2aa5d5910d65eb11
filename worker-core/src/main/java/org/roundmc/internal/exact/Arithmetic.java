package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.weight.Weights;

/**
 * The kind of number that a formula is counted in, and its weights as such. Floating point is for
 * weights that are long and cannot cancel; all else is counted in integers.
 */
final class Arithmetic {
  /** The turns of an inner loop that one multiplication is worth. */
  static final int OPERATIONS = 5;

  /** The variables that have weights. */
  final long[] weighted;

  final boolean hasWeights;
  private final Supplier<Tally> zero;
  private final long[] counted;

  /** By literal, and by variable the sum of both; only for those with weights. */
  private final Tally[] ofLiteral;

  private final Tally[] ofFree;

  Arithmetic(Formula formula, long[] counted, Effort effort) {
    this(formula, counted, kind(formula, effort));
  }

  Arithmetic(Formula formula, long[] counted, Supplier<Tally> zero) {
    this.zero = zero;
    this.counted = counted;
    Weights weights = formula.weights();
    hasWeights = !weights.isEmpty();
    weighted = new long[formula.variables() / 64 + 1];
    ofFree = new Tally[hasWeights ? formula.variables() + 1 : 0];
    ofLiteral = new Tally[2 * ofFree.length];
    weights
        .byVariable()
        .forEach(
            (variable, weight) -> {
              weighted[variable >> 6] |= 1L << variable;
              ofLiteral[2 * variable] = tally(weight.ofTrue());
              ofLiteral[2 * variable + 1] = tally(weight.ofFalse());
              ofFree[variable] = tally(weight.ofTrue());
              ofFree[variable].add(ofLiteral[2 * variable + 1]);
            });
  }

  /** What makes a new 0 for this formula's count. */
  static Supplier<Tally> kind(Formula formula, Effort effort) {
    return kind(formula.weights().bits(), formula.weights().hasNegative(), effort);
  }

  static Supplier<Tally> kind(long weightBits, boolean signed, Effort effort) {
    boolean floating = weightBits > effort.get(Budget.INTEGER_BITS) && !signed;
    return floating ? FloatTally::new : IntegerTally::new;
  }

  /** A new 0. */
  Tally zero() {
    return zero.get();
  }

  boolean isWeighted(int variable) {
    return (weighted[variable >> 6] >>> variable & 1) != 0;
  }

  Tally ofLiteral(int literal) {
    return ofLiteral[literal];
  }

  Tally ofFree(int variable) {
    return ofFree[variable];
  }

  /**
   * Of a component that has a model, and has not been begun.
   *
   * @param component as on the {@link ComponentStack}
   * @param model by variable, its literal in a model; null if none is at hand
   */
  Outlook unbegun(long[] component, @Nullable IntUnaryOperator model) {
    ComponentStack stack = new ComponentStack();
    stack.restart(component);
    double least = 0;
    for (int v : stack.members(0, counted)) {
      if (isWeighted(v)) {
        least +=
            model == null
                ? Math.min(ofLiteral[2 * v].log2(), ofLiteral[2 * v + 1].log2())
                : ofLiteral[model.applyAsInt(v)].log2();
      }
    }
    return Outlook.of(least, 0);
  }

  private Tally tally(BigInteger value) {
    Tally tally = zero();
    tally.set(value);
    return tally;
  }
}
