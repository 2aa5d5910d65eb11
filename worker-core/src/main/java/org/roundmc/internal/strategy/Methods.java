package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.util.StoppedException;

/** The three methods on one reduced formula, each set up when it is first needed. */
final class Methods {
  /** The note that names the method to which {@code auto} has committed. */
  static final String CHOSE = "chose";

  /** Fewer are left to the solver: trials might take for ever to find them, or that none exist. */
  private static final int FEW_MODELS = 64;

  private final Reduced reduced;
  private final Context context;
  private @Nullable HashStage hashing;
  private @Nullable ExactStage exact;
  private @Nullable SampleStage sampling;

  Methods(Reduced reduced, Context context) {
    this.reduced = reduced;
    this.context = context;
  }

  /** By any method but the race. */
  Outcome count(Method method) {
    try {
      return switch (method) {
        case AUTO -> automatically();
        case HASH -> hashing().boundedCount().map(Outcome::exact).orElseGet(hashing()::finish);
        case EXACT -> Outcome.exact(exact().finish());
        case SAMPLE -> bySampling();
        case RACE -> throw new IllegalArgumentException("a race is not one method");
      };
    } catch (StoppedException e) {
      return claim(Status.STOPPED);
    } catch (OutOfMemoryError e) {
      exact = null;
      return claim(Status.OUT_OF_MEMORY);
    }
  }

  private Outcome automatically() {
    Formula formula = reduced.formula();
    if (formula.variables() + formula.clauseCount() + formula.xorCount() == 0) {
      // Preprocessing counts many formulas outright, and then no solver is worth loading.
      return Outcome.exact(formula.multiplier());
    }
    if (!context.settings().allowsHashing()) {
      return count(Method.EXACT);
    }
    for (Method method : List.of(Method.HASH, Method.EXACT, Method.SAMPLE)) {
      if (context.notes().read(CHOSE).contains(method.label())) {
        announce(new Auto.Choice(method, "the journal holds its work"));
        return count(method);
      }
    }
    HashStage pilot = Weighted.suitsHashing(formula) ? hashing() : null;
    Optional<BigInteger> few = formula.weights().isEmpty() ? Optional.empty() : ifFew();
    return few.map(Outcome::exact)
        .orElseGet(() -> new Auto(context, pilot, exact(), this::sampling).run(this::commit));
  }

  private Outcome commit(Auto.Choice choice) {
    announce(choice);
    context.notes().write(CHOSE, choice.method()::label);
    if (choice.method() == Method.EXACT) {
      return Outcome.exact(exact().finish());
    }
    exact().release();
    return choice.method() == Method.HASH ? hashing().finish() : sampling().finish();
  }

  private void announce(Auto.Choice choice) {
    context.listener().chose(choice.method(), choice.reason());
  }

  /** The count, if there are few models. */
  private Optional<BigInteger> ifFew() {
    Formula formula = reduced.formula();
    if (formula.weights().isEmpty()) {
      return hashing().listing(FEW_MODELS).advance(Effort.UNLIMITED);
    }
    return new HashStage(Weighted.stripped(formula), context)
        .listing(FEW_MODELS)
        .advance(Effort.UNLIMITED)
        .map(unused -> exact().finish());
  }

  private Outcome bySampling() {
    Optional<BigInteger> few = ifFew();
    if (few.isPresent()) {
      return Outcome.exact(few.get());
    }
    if (!context.settings().allowsSampling()) {
      throw new UncountableException(
          "epsilon is below the limit of 0.0001 for sampling; try --method exact");
    }
    return sampling().finish();
  }

  /** What hashing may claim; failing that, what sampling may, if only its sure bound. */
  private Outcome claim(Status status) {
    Outcome hashed = hashing == null ? Outcome.unknown(status) : hashing.outcome(status);
    return sampling == null ? hashed : hashed.or(sampling.outcome(status));
  }

  private HashStage hashing() {
    if (hashing == null) {
      hashing = new HashStage(Weighted.forHashing(reduced.formula(), context), context);
    }
    return hashing;
  }

  private ExactStage exact() {
    if (exact == null) {
      exact = new ExactStage(reduced, context);
    }
    return exact;
  }

  private SampleStage sampling() {
    if (sampling == null) {
      sampling = new SampleStage(reduced, context);
    }
    return sampling;
  }
}
