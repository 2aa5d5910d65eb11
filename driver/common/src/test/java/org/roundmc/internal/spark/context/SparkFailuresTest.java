package org.roundmc.internal.spark.context;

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
}
