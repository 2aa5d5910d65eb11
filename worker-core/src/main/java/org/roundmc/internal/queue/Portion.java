package org.roundmc.internal.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.roundmc.internal.util.StopSignal;

/** A share of a server's cores, which may change. It never has more tasks out than its share. */
public final class Portion implements Server {
  private final Server whole;
  private final IntUnaryOperator share;
  private final Runnable closing;
  private final List<Held<?, ?>> held = new ArrayList<>();

  /** The share is worked out from the whole's cores. While it is 0, no task starts. */
  public Portion(Server whole, IntUnaryOperator share, Runnable closing) {
    this.whole = whole;
    this.share = share;
    this.closing = closing;
  }

  @Override
  public int cores() {
    return Math.max(1, share.applyAsInt(whole.cores()));
  }

  @Override
  public long nanoTime() {
    return whole.nanoTime();
  }

  @Override
  public <W extends Worker, R> void start(Batch<W, R> batch, StopSignal stop) {
    held.add(new Held<>(batch));
  }

  @Override
  public void cancel(Batch<?, ?> batch) {
    for (Held<?, ?> one : held) {
      for (Batch<?, ?> part : one.batch == batch ? one.passed : List.<Batch<?, ?>>of()) {
        part.close();
        synchronized (whole) {
          whole.cancel(part);
        }
      }
    }
  }

  @Override
  public void attend(StopSignal stop) {
    held.removeIf(one -> !one.batch.isOpen());
    int cores = share.applyAsInt(whole.cores());
    // With all the cores it holds nothing back, so that none waits for its next task.
    boolean all = cores > 1 && cores >= whole.cores();
    int free = all ? Integer.MAX_VALUE : cores - held.stream().mapToInt(Held::out).sum();
    synchronized (whole) {
      for (Held<?, ?> one : held) {
        if (free > 0 && one.next < one.batch.tasks().size()) {
          Batch<?, ?> part = one.take(free);
          free -= part.tasks().size();
          whole.start(part, stop);
        }
      }
      whole.attend(stop);
    }
  }

  @Override
  public void close() {
    closing.run();
  }

  /** A batch whose tasks are passed on a few at a time. */
  private static final class Held<W extends Worker, R> {
    final Batch<W, R> batch;
    final List<Batch<W, R>> passed = new ArrayList<>();
    int next;
    int out;

    Held(Batch<W, R> batch) {
      this.batch = batch;
    }

    synchronized int out() {
      return out;
    }

    /** Its results go straight to the whole batch, on the thread that has them. */
    synchronized Batch<W, R> take(int most) {
      int from = next;
      next += Math.min(batch.tasks().size() - from, most);
      out += next - from;
      passed.removeIf(part -> !part.isOpen());
      Batch<W, R> part =
          new Batch<>(
              batch.pool(),
              batch.tasks().subList(from, next),
              (result, at) -> {
                out--;
                batch.finish(from + at, result);
              },
              this::deliver);
      passed.add(part);
      return part;
    }

    private synchronized void deliver(Runnable delivery) {
      delivery.run();
    }
  }
}
