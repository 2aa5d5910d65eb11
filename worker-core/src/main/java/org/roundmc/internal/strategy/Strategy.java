package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** Counts a formula: preprocesses it, and gives it to the method that the settings call for. */
public final class Strategy {
  /** Fewer are left to the solver: trials might take for ever to find them, or that none exist. */
  private static final int FEW_MODELS = 64;

  private final Context context;

  /** What may be claimed if the count is cut short now. */
  private Function<Status, Outcome> claim = Outcome::unknown;

  private Strategy(Context context) {
    this.context = context;
  }

  /**
   * Being stopped and running out of memory are outcomes, not exceptions.
   *
   * @throws UncountableException if the settings do not suit the formula
   */
  public static Outcome count(
      Formula formula, Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    Strategy count = new Strategy(new Context(settings, engine, listener, stop));
    try {
      return count.run(formula);
    } catch (StoppedException e) {
      return count.claim.apply(Status.STOPPED);
    } catch (OutOfMemoryError e) {
      return count.claim.apply(Status.OUT_OF_MEMORY);
    }
  }

  private Outcome run(Formula input) {
    Reduced reduced = Reduction.run(input, context);
    Settings settings = context.settings();
    return switch (settings.method()) {
      case AUTO ->
          settings.allowsHashing()
              ? new Auto(context, hashing(reduced), new ExactStage(reduced, context)).run()
              : exactly(reduced);
      case HASH -> byHashing(reduced);
      case EXACT -> exactly(reduced);
      case SAMPLE -> bySampling(reduced);
    };
  }

  private Outcome byHashing(Reduced reduced) {
    HashStage hashing = hashing(reduced);
    return hashing.boundedCount().map(Outcome::exact).orElseGet(hashing::finish);
  }

  private Outcome bySampling(Reduced reduced) {
    Optional<BigInteger> few = hashing(reduced).enumerate(FEW_MODELS, Effort.UNLIMITED);
    if (few.isPresent()) {
      return Outcome.exact(few.get());
    }
    if (!context.settings().allowsSampling()) {
      throw new UncountableException(
          "epsilon is below the limit of 0.0001 for sampling; try --method exact");
    }
    SampleStage sampling = new SampleStage(reduced, context);
    claim = sampling::outcome;
    return sampling.finish();
  }

  private Outcome exactly(Reduced reduced) {
    return Outcome.exact(new ExactStage(reduced, context).finish());
  }

  private HashStage hashing(Reduced reduced) {
    HashStage hashing = new HashStage(reduced.formula(), context);
    claim = hashing::outcome;
    return hashing;
  }
}
