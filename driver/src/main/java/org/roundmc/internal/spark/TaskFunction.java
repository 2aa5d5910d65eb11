package org.roundmc.internal.spark;

import java.io.Serializable;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Task;
import org.roundmc.internal.queue.Worker;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/** What an executor runs for the one task of a partition. */
final class TaskFunction extends AbstractFunction2<TaskContext, Iterator<byte[]>, byte[]>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String jobId = "roundmc-" + UUID.randomUUID();
  private final Broadcast<byte[]> job;

  TaskFunction(Broadcast<byte[]> job) {
    this.job = job;
  }

  @Override
  public byte[] apply(TaskContext context, Iterator<byte[]> partition) {
    try {
      Task<Worker, ?> task = Wire.decode(partition.next());
      Pool<Worker> pool = ExecutorPools.of(jobId, job);
      return Wire.encode(pool.run(task, context::isInterrupted));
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

  /** On the driver, when no task of the job is wanted any more. */
  void end(boolean contextIsRunning) {
    ExecutorPools.end(jobId);
    if (contextIsRunning) {
      job.destroy();
    }
  }
}
