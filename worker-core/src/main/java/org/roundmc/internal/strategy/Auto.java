package org.roundmc.internal.strategy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.util.StoppedException;

/**
 * Chooses the method, by one rule: the turn that is due first is taken, until some contender's
 * forecast is below every due. All is in steps, so the choice is the same on every machine.
 *
 * <p>Turns are pure, so other cores take the ones that are likely to be called for, and begin to
 * finish for the favourite. The rule sees only the turns that it has called for.
 *
 * <p>The guarantee is untouched: the answer is exact, or what that method alone would give, and the
 * estimators share δ.
 */
final class Auto implements Referee {
  /** The note that names the method to which a count has committed. */
  private static final String CHOSE = "chose";

  private static final long POLL_MILLIS = 20;

  private final Context context;
  private final Seats seats;
  private final List<Lane> lanes = new ArrayList<>();
  private final Semaphore ended = new Semaphore(0);
  private long aloneUntil;

  Auto(Context context) {
    this.context = context;
    seats = new Seats(context.engine());
    Method.AUTO
        .entrants()
        .forEach(method -> lanes.add(new Lane(method, context, seats.engineOf(method))));
  }

  @Override
  public Context contextOf(Method method) {
    return lanes.get(Method.AUTO.entrants().indexOf(method)).context;
  }

  @Override
  public void run(Field field) {
    lanes.forEach(lane -> lane.enter(field.get(lane.method)));
    aloneUntil = System.nanoTime() + context.budget(Budget.ALONE_MILLIS) * 1_000_000;
    try {
      choose(field);
    } finally {
      // After a choice, the others have left already, and what they did ahead is of no interest.
      lanes.forEach(Lane::dismiss);
      lanes.forEach(Lane::leave);
      lanes.forEach(Lane::tellAll);
    }
  }

  private void choose(Field field) {
    for (Lane lane : lanes) {
      if (context.notes().read(CHOSE).contains(lane.method.label())) {
        finish(lane, field, "the journal holds its work");
        return;
      }
    }
    while (true) {
      Lane favourite = least(lane -> lane.accepted().steps());
      Lane next = least(lane -> lane.accepted().due());
      double steps = favourite.accepted().steps();
      double due = next.accepted().due();
      if (new Forecast(steps, due).isLast(context.budget(Budget.LAST_DUE))) {
        context.notes().write(CHOSE, favourite.method::label);
        finish(favourite, field, reason(steps));
        return;
      }
      if (due >= (double) context.budget(Budget.LONG_COUNT)) {
        context.engine().warmUp();
      }
      dismissTheBeaten();
      while (!next.call()) {
        workFor(next);
      }
      if (next.accept()) {
        keepOnly(next, field);
        return;
      }
    }
  }

  /** Sees to it that this lane's turn is being taken, fills the other seats, and waits a little. */
  private void workFor(Lane called) {
    int threads = context.engine().threads();
    if (threads == 1) {
      called.advance();
      return;
    }
    if (called.isFree() && !called.call()) {
      called.start(ended::release);
    }
    while (running() < threads && System.nanoTime() - aloneUntil >= 0) {
      Optional<Lane> ahead = likelyTurn().or(this::likelyFinish);
      if (ahead.isEmpty()) {
        break;
      }
      ahead.get().start(ended::release);
    }
    seats.take(running(), called.method);
    awaitSomeEnd();
  }

  /** The first that is due, of the turns that no last forecast has ruled out. */
  private Optional<Lane> likelyTurn() {
    double bar = leastLast().map(lane -> lane.latest().steps()).orElse(Forecast.NEVER);
    return lanes.stream()
        .filter(lane -> lane.isFree() && !lane.isLast(lane.latest()) && lane.latest().due() <= bar)
        .min(Comparator.comparingDouble(lane -> lane.latest().due()));
  }

  /** A short count would be kept waiting by the start of its engine, and hardly by the choice. */
  private Optional<Lane> likelyFinish() {
    double least = (double) context.budget(Budget.LONG_COUNT);
    return leastLast()
        .filter(Lane::isFree)
        .filter(lane -> lane.latest().steps() >= least && lane.latest().steps() < Forecast.NEVER);
  }

  private Optional<Lane> leastLast() {
    return lanes.stream()
        .filter(lane -> lane.isLast(lane.latest()))
        .min(Comparator.comparingDouble(lane -> lane.latest().steps()));
  }

  /** A last forecast stands, so one that is behind another can never be chosen. */
  private void dismissTheBeaten() {
    lanes.stream()
        .filter(lane -> lane.isLast(lane.accepted()))
        .sorted(Comparator.comparingDouble(lane -> lane.accepted().steps()))
        .skip(1)
        .forEach(Lane::dismiss);
  }

  private int running() {
    return (int) lanes.stream().filter(Lane::isRunning).count();
  }

  private Lane least(ToDoubleFunction<Lane> measure) {
    return Collections.min(lanes, Comparator.comparingDouble(measure));
  }

  private void finish(Lane chosen, Field field, String reason) {
    context.listener().chose(chosen.method.label(), reason);
    keepOnly(chosen, field);
    chosen.finish();
    while (!chosen.call()) {
      awaitSomeEnd();
    }
    chosen.accept();
  }

  private void keepOnly(Lane kept, Field field) {
    List<Lane> others = lanes.stream().filter(lane -> lane != kept).toList();
    others.forEach(Lane::dismiss);
    others.forEach(Lane::leave);
    lanes.removeAll(others);
    field.keepOnly(kept.method);
    seats.leaveTo(kept.method);
  }

  /** The lanes watch the stop signal themselves. */
  private void awaitSomeEnd() {
    try {
      if (ended.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        ended.drainPermits();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StoppedException();
    }
  }

  private String reason(double steps) {
    String advice = "; --method race or a higher --effort may find a quicker way";
    if (steps >= Forecast.UNKNOWN) {
      return "no method looks hopeful, and it has no forecast against it" + advice;
    }
    return "its forecast of "
        + new BigDecimal(steps, new MathContext(2)).toPlainString()
        + " steps is the least"
        + (steps > (double) context.budget(Budget.LAST_DUE) ? advice : "");
  }
}
