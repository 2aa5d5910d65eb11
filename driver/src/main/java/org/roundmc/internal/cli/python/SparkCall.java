package org.roundmc.internal.cli.python;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.cli.python.Replies.Kind;
import org.roundmc.internal.spark.CallersSpark;
import org.roundmc.internal.util.Daemons;

/** One call on a PySpark session's context. Python polls it through Py4J, and so sees Ctrl-C. */
public final class SparkCall {
  private static final long POLL_MILLIS = 250;

  /** Samples wait for Python to take them, rather than fill the driver's heap. */
  private static final int MOST_FRAMES = 64;

  private final BlockingQueue<byte[]> frames = new ArrayBlockingQueue<>(MOST_FRAMES);
  private final Call call;
  private volatile boolean abandoned;

  /**
   * To be made on the caller's thread, whose job group it takes. It begins at once.
   *
   * @param formula null if the request's name is a URI
   */
  public SparkCall(JavaSparkContext context, String lines, byte @Nullable [] formula) {
    Request request = new Request(lines);
    Call.Input input =
        formula == null
            ? () -> open(request.text("name", ""), context.hadoopConfiguration())
            : () -> new ByteArrayInputStream(formula);
    CallersSpark spark = new CallersSpark(context);
    Replies replies = this::offer;
    call = new Call(request, replies, () -> abandoned || spark.isStopped());
    Daemons.start(
        "roundmc-call",
        () -> {
          try (spark) {
            call.run(input, spark);
          } finally {
            replies.send(Kind.END, spark.isStopped() ? "cancelled" : "");
          }
        });
  }

  /** The next frame, or none if a moment passes first. */
  public byte[] poll() throws InterruptedException {
    call.tellProgress();
    return Objects.requireNonNullElse(frames.poll(POLL_MILLIS, TimeUnit.MILLISECONDS), new byte[0]);
  }

  /** Stops it, unless it has ended. */
  public void abandon() {
    abandoned = true;
  }

  /** As Spark would, with the client that Hadoop keeps for all. */
  static InputStream open(String name, Configuration hadoop) throws IOException {
    try {
      Path path = new Path(name);
      return path.getFileSystem(hadoop).open(path);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void offer(Kind kind, byte[] content) {
    byte[] frame = Replies.frame(kind, content);
    // Progress comes from the one thread that could make room.
    while (!abandoned && !frames.offer(frame) && kind != Kind.PROGRESS) {
      LockSupport.parkNanos(1_000_000);
    }
  }
}
