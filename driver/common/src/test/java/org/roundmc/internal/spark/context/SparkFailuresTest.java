package org.roundmc.internal.spark.context;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.roundmc.internal.console.FaultException;

class SparkFailuresTest {
  private static final String LOST =
      "Task 0 in stage 0.0 failed 4 times: ExecutorLostFailure Reason: Command exited with code ";

  @Test
  void executorsThatAreKilledOnEveryTryLackMemory() {
    assertThrows(OutOfMemoryError.class, () -> SparkFailures.translate(new Exception(LOST + 137)));
    assertInstanceOf(FaultException.class, SparkFailures.translate(new Exception(LOST + 143)));
  }

  @Test
  void yarnHasItsOwnWords() {
    String lost = "Container from a bad node: container_1 on host: a. Exit status: ";
    assertThrows(OutOfMemoryError.class, () -> SparkFailures.translate(new Exception(lost + 52)));
    assertInstanceOf(FaultException.class, SparkFailures.translate(new Exception(lost + 143)));
  }

  @Test
  void failuresAreToldApart() {
    assertThrows(OutOfMemoryError.class, () -> SparkFailures.translate(new Exception(LOST + 52)));
    RuntimeException fault = SparkFailures.translate(new Exception("Job aborted\n\tat x"));
    assertInstanceOf(FaultException.class, fault);
    assertEquals("Spark failed: Job aborted", fault.getMessage());
  }
}
