package org.roundmc.internal.spark.context;

import java.util.List;
import org.roundmc.internal.console.FaultException;
import org.roundmc.internal.console.UsageException;

/** Tells a lack of memory from Spark's other failures. */
public final class SparkFailures {
  /** Spark passes on the loss of an executor only as text: its own, YARN's or Kubernetes's. */
  private static final List<String> OUT_OF_MEMORY =
      List.of(
          "OutOfMemoryError",
          "exited with code 52",
          // SIGKILL. When it ends every try of a task, it comes from a cgroup's limit.
          "exited with code 137",
          "Exit code is 137",
          "exceeding physical memory",
          "exceeding memory limits",
          "OOMKilled");

  private SparkFailures() {}

  /** Throws {@link OutOfMemoryError} if that was the cause; else returns what to throw. */
  public static RuntimeException translate(Throwable failure) {
    if (failure instanceof UsageException usage) {
      return usage;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (OUT_OF_MEMORY.stream().anyMatch(cause.toString()::contains)) {
        throw new OutOfMemoryError(cause.getMessage());
      }
    }
    String text = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    return new FaultException("Spark failed: " + text.lines().findFirst().orElse(""), failure);
  }
}
