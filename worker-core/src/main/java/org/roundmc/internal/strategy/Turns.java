package org.roundmc.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets only so many threads run at once, and has each give up its seat after a number of steps.
 * With one seat the order depends on steps alone.
 */
final class Turns {
  private final int seats;
  private final long stepsPerTurn;
  private final List<Lane> lanes;

  /** Those in the first places have a seat. */
  private final List<Integer> line = new ArrayList<>();

  Turns(int lanes, int seats, long stepsPerTurn) {
    this.seats = seats;
    this.stepsPerTurn = stepsPerTurn;
    IntStream.range(0, lanes).forEach(line::add);
    this.lanes = IntStream.range(0, lanes).mapToObj(Lane::new).toList();
  }

  Lane lane(int number) {
    return lanes.get(number);
  }

  private synchronized void move(Integer lane, boolean leave, boolean rejoin) {
    if (leave) {
      line.remove(lane);
      notifyAll();
    }
    if (leave && rejoin) {
      line.add(lane);
    }
    while (line.indexOf(lane) >= seats) {
      try {
        wait();
      } catch (InterruptedException e) {
        throw new IllegalStateException("only the race knows this thread", e);
      }
    }
  }

  /** One thread's place in the line. */
  final class Lane {
    private final int number;
    private @Nullable Thread owner;
    private LongSupplier steps = () -> 0;
    private long banked;
    private long base;
    private long due = stepsPerTurn;

    private Lane(int number) {
      this.number = number;
    }

    void enter() {
      owner = Thread.currentThread();
      move(number, false, true);
    }

    /** From now on the lane is charged the growth of this total. */
    void watch(LongSupplier total) {
      banked += steps.getAsLong() - base;
      steps = total;
      base = total.getAsLong();
    }

    /** A lane that has overrun its turn sits out as many. Other threads pass straight through. */
    void yieldIfDue() {
      while (Thread.currentThread().equals(owner) && banked + steps.getAsLong() - base >= due) {
        due += stepsPerTurn;
        move(number, true, true);
      }
    }

    void leave() {
      move(number, true, false);
    }
  }
}
