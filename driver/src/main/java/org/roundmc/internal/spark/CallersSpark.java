package org.roundmc.internal.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.Slots;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/**
 * Runs one count on its caller's context, and stops it when the caller cancels one of its jobs.
 *
 * <p>Spark cancels a group's live jobs, and leaves no trace if there are none. So while a count in
 * a group works on the driver alone, a job of one sleeping task stands in for it.
 */
public final class CallersSpark implements Engine, StopSignal, AutoCloseable {
  private static final long LOOK_MILLIS = 50;

  /** After so many a new stand-in takes over, which queues behind others' jobs for the slot. */
  private static final int LOOKS_PER_STAND_IN = 40;

  private final Jobs tasks;
  private final Jobs standIns;
  private volatile boolean closed;

  /** To be made on the caller's thread. */
  public CallersSpark(JavaSparkContext context) {
    tasks = new Jobs(context);
    standIns = new Jobs(context);
    if (tasks.areNamed()) {
      Daemons.start("roundmc-stand-in", this::standIn);
    }
  }

  @Override
  public Server start(StopSignal stop) {
    return SparkServer.start(tasks, stop);
  }

  @Override
  public int threads() {
    return Slots.ofDriver(tasks.context.master());
  }

  @Override
  public boolean isStopped() {
    return tasks.wereCancelled() || standIns.wereCancelled();
  }

  @Override
  public void close() {
    closed = true;
  }

  @Override
  public void release() {
    close();
  }

  private void standIn() {
    Runnable none = () -> {};
    Runnable cancel = none;
    try {
      for (int idle = 0; !closed && !isStopped(); Thread.sleep(LOOK_MILLIS)) {
        idle = tasks.live() > 0 ? 0 : idle + 1;
        // Not at the first look, which may fall between two jobs, or within a very short count.
        if (idle == 0 || idle % LOOKS_PER_STAND_IN == 2) {
          Runnable earlier = cancel;
          cancel = idle == 0 ? none : submit();
          earlier.run();
        }
      }
    } catch (InterruptedException | RuntimeException e) {
      // The context has stopped, which the count learns when it needs it.
    }
    cancel.run();
  }

  private Runnable submit() {
    return standIns.submit(
        "roundmc-stand-in", List.of(new byte[0]), new Sleep(), (result, at) -> {}, failure -> {});
  }

  private static final class Sleep extends AbstractFunction1<Iterator<byte[]>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public byte[] apply(Iterator<byte[]> partition) {
      while (!TaskContext.get().isInterrupted()) {
        LockSupport.parkNanos(Background.POLL_MILLIS * 1_000_000);
      }
      return partition.next();
    }
  }
}
