package org.roundmc.internal.strategy;

import java.util.ArrayDeque;
import java.util.Deque;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;

/**
 * One contender's events, held back until the turn that they belong to is known to matter. So a
 * count tells of one thing at a time, and of the same turns on any cores. Thread-safe.
 */
final class HeldEvents implements CountListener {
  private record Event(int turn, Runnable telling) {}

  private final CountListener listener;
  private final Deque<Event> held = new ArrayDeque<>();
  private int turn;
  private int released = -1;

  HeldEvents(CountListener listener) {
    this.listener = listener;
  }

  /** Later events belong to the next turn. Finishing counts as one. */
  synchronized void endTurn() {
    turn++;
  }

  /** Passes on all events up to this turn, from 0, and those that are still to come. */
  synchronized void releaseUpTo(int last) {
    released = last;
    while (!held.isEmpty() && held.getFirst().turn() <= last) {
      held.removeFirst().telling().run();
    }
  }

  private synchronized void tell(Runnable telling) {
    held.add(new Event(turn, telling));
    releaseUpTo(released);
  }

  @Override
  public Notes notes() {
    return listener.notes();
  }

  @Override
  public void phaseStarts(String name) {
    tell(() -> listener.phaseStarts(name));
  }

  @Override
  public void progressed(double fraction) {
    tell(() -> listener.progressed(fraction));
  }

  @Override
  public void phaseEnded(Phase phase) {
    tell(() -> listener.phaseEnded(phase));
  }

  @Override
  public void repetitionsStart(int earlier, int all) {
    tell(() -> listener.repetitionsStart(earlier, all));
  }

  @Override
  public void repetitionEnded() {
    tell(listener::repetitionEnded);
  }

  @Override
  public void trialsStart(double steps) {
    tell(() -> listener.trialsStart(steps));
  }

  /** At once, since it marks a moment. */
  @Override
  public void tasksStart() {
    listener.tasksStart();
  }

  @Override
  public void taskEnded(TaskCost cost) {
    tell(() -> listener.taskEnded(cost));
  }
}
