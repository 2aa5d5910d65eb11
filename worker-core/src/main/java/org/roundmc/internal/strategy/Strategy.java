package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.exact.ForwardTurns;
import org.roundmc.internal.listing.SharedListing;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** One count: preprocesses a formula, and gives it to the contenders that the settings call for. */
public final class Strategy {
  private final Formula input;
  private final Settings settings;
  private final Context context;
  private final @Nullable Referee referee;
  private final WatchedEngine engine;
  private final ForwardTurns forward;
  private @Nullable Escort escort;
  private @Nullable Field field;

  /** Preprocessing counts many formulas outright, and then no contender is worth loading. */
  private @Nullable BigInteger outright;

  /**
   * Does no work yet.
   *
   * @throws UncountableException if the settings do not suit the formula
   */
  public Strategy(
      Formula input, Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    this.input = input;
    this.settings = settings.fitFor(input);
    this.engine = new WatchedEngine(engine);
    context = settings.context(this.engine, listener, stop);
    Method method = this.settings.method();
    boolean wanted = settings.preprocess() && method.triesExact();
    forward = new ForwardTurns(input, wanted, settings.effort());
    referee =
        method == Method.AUTO
            ? new Auto(context)
            : method == Method.RACE ? new Race(context, engine) : null;
  }

  /** Makes one and runs it. */
  public static Outcome count(
      Formula formula, Settings settings, Engine engine, CountListener listener, StopSignal stop) {
    return new Strategy(formula, settings, engine, listener, stop).run();
  }

  /**
   * Being stopped and running out of memory are outcomes, not exceptions. It may be called once.
   *
   * @throws UncountableException if the settings do not suit the reduced formula
   */
  public Outcome run() {
    Escort descents = escort();
    Status status;
    try {
      status = work(descents);
      if (status == Status.STOPPED) {
        descents.lastWord();
      }
    } finally {
      descents.dismiss();
    }
    Outcome outcome = outcome(status);
    // What a finished count prints does not depend on the clock.
    if (outcome.method() == null && descents.phase().nanos() > 0) {
      context.listener().phaseEnded(descents.phase());
    }
    return outcome;
  }

  /**
   * The count if it is known, and otherwise what a count that ends thus may claim. Any thread may
   * ask at any time, even before {@link #run}: the journal's work is always in the answer.
   */
  public synchronized Outcome outcome(Status cutShort) {
    Escort beside = escort();
    boolean bounding = settings.method() == Method.BOUNDS;
    if (outright != null) {
      Glimpse all = outright.signum() == 0 ? null : new Glimpse(outright, outright, 0);
      return bounding ? Outcome.bounded(Claim.exact(outright).with(all)) : Outcome.exact(outright);
    }
    if (field == null) {
      return Outcome.cutShort(cutShort, List.of(beside.descents.claim()));
    }
    return cutShort == Status.BOUNDS
        ? Outcome.bounded(field.get(Method.BOUNDS).claim())
        : field.outcome(cutShort, beside.descents::claim);
  }

  /** Whether a weighted formula whose count is 0 has a model all the same. */
  public boolean hasWeightlessModel() {
    boolean positive =
        input.multiplier().signum() != 0
            && input.weights().byVariable().values().stream()
                .allMatch(weight -> weight.ofTrue().signum() > 0 && weight.ofFalse().signum() > 0);
    return !positive && SharedListing.anyModel(input, context).isPresent();
  }

  /** Made when first needed, since the journal may not be open before. */
  private synchronized Escort escort() {
    if (escort == null) {
      // Where bounds are the answer, the journal must hold only descents that any run would make.
      Notes notes = settings.method() == Method.BOUNDS ? Notes.NONE : context.notes();
      Escort made = new Escort(input, settings, context, engine, notes);
      escort = made;
      Reduction.atHand(input, context).ifPresent(this::enter);
      return made;
    }
    return escort;
  }

  /** How it ended, unless there is a count. */
  private Status work(Escort descents) {
    try {
      descents.start();
      if (field == null && outright == null) {
        enter(Reduction.run(input, forward, context));
      }
      if (settings.method() == Method.BOUNDS) {
        descents.dismiss();
        compete();
        return Status.BOUNDS;
      }
      compete();
      // Without a count, this is a race that was stopped, or whose runners all ran out of memory.
      boolean stopped = context.stop().isStopped() || Thread.currentThread().isInterrupted();
      return stopped ? Status.STOPPED : Status.OUT_OF_MEMORY;
    } catch (StoppedException e) {
      return Status.STOPPED;
    } catch (OutOfMemoryError e) {
      return Status.OUT_OF_MEMORY;
    }
  }

  private synchronized void enter(Reduced reduced) {
    Formula formula = reduced.formula();
    context.listener().preprocessed(formula);
    boolean empty = formula.variables() + formula.clauseCount() + formula.xorCount() == 0;
    if (empty || formula.multiplier().signum() == 0) {
      outright = formula.multiplier();
      return;
    }
    Map<Method, Contender> contenders = new EnumMap<>(Method.class);
    for (Method method : settings.method().entrants()) {
      Context own = referee == null ? context : referee.contextOf(method);
      contenders.put(
          method, method.contender(new Prepared(input, reduced, forward), settings, own));
    }
    field = new Field(contenders);
    escort().descents.take(reduced);
  }

  private void compete() {
    if (field == null) {
      return;
    }
    if (referee != null) {
      referee.run(field);
    } else {
      field.get(settings.method()).finish();
    }
  }
}
