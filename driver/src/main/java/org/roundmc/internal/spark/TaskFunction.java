package org.roundmc.internal.spark;

import java.io.Serializable;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.StoppedException;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What an executor runs for the one task of a partition. */
final class TaskFunction extends AbstractFunction1<Iterator<byte[]>, byte[]>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String jobId = "roundmc-" + UUID.randomUUID();
  private final Broadcast<byte[]> job;

  TaskFunction(Broadcast<byte[]> job) {
    this.job = job;
  }

  @Override
  public byte[] apply(Iterator<byte[]> partition) {
    byte[] input = partition.next();
    TaskContext context = TaskContext.get();
    if (Ticket.isVoid(input) || context.isInterrupted()) {
      return unread();
    }
    try {
      Task<Worker, ?> task = Wire.decode(input);
      ExecutorPools.Lease<Worker> lease = ExecutorPools.of(jobId, job);
      return Wire.encode(lease.pool.run(task, () -> lease.ended || context.isInterrupted()));
    } catch (StoppedException e) {
      return unread();
    } catch (OutOfMemoryError e) {
      // Thrown on, it would end the executor, which in local mode is the driver too.
      ExecutorPools.drop(jobId);
      return new byte[0];
    }
  }

  /** Unpacks what {@link #apply} returned, and throws the executor's lack of memory here. */
  static <R> Finished<R> decodeResult(byte[] bytes) {
    if (bytes.length == 0) {
      throw new OutOfMemoryError("an executor ran out of memory");
    }
    return Wire.decode(bytes);
  }

  /** On the driver, when no task is wanted any more. In local mode that stops them at once. */
  void endHere() {
    ExecutorPools.end(jobId);
  }

  /** The same, once Spark starts no more of them. */
  void endEverywhere() {
    endHere();
    job.destroy();
  }

  /** Nobody waits for it, or Spark reports the attempt as killed. It would not decode. */
  private static byte[] unread() {
    return new byte[1];
  }
}
