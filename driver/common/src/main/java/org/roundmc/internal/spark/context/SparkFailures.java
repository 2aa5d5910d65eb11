package org.roundmc.internal.spark.context;

import java.util.regex.Pattern;
import org.roundmc.internal.console.FaultException;
import org.roundmc.internal.console.UsageException;

/** Tells a lack of memory from Spark's other failures. */
public final class SparkFailures {
  /** Spark passes on the loss of an executor only as text: its own, YARN's or Kubernetes's. */
  private static final Pattern OUT_OF_MEMORY =
      Pattern.compile(
          String.join(
              "|",
              "OutOfMemoryError",
              // 137 is SIGKILL. When it ends every try of a task, it comes from a cgroup's limit.
              "(exited with (exit )?code|Exit code is|Exit status:) (52|137)\\b",
              "exceeding (physical memory|virtual memory|memory limits)",
              "OOMKilled"));

  private SparkFailures() {}

  /** Throws {@link OutOfMemoryError} if that was the cause; else returns what to throw. */
  public static RuntimeException translate(Throwable failure) {
    if (failure instanceof UsageException usage) {
      return usage;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (OUT_OF_MEMORY.matcher(cause.toString()).find()) {
        throw new OutOfMemoryError(cause.getMessage());
      }
    }
    String text = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    return new FaultException("Spark failed: " + text.lines().findFirst().orElse(""), failure);
  }
}
