package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.console.UsageException;

class SparkEngineTest {
  private static final String EXECUTOR_CORES = "spark.executor.cores";

  private final Properties settings = new Properties();

  @ParameterizedTest
  @CsvSource({"yarn, , 2", "k8s://https://head, , 2", "yarn, 8, 8", "spark://head:7077, , "})
  void anExecutorHasRoomForARun(String master, String given, String expected) {
    if (given != null) {
      settings.put(EXECUTOR_CORES, given);
    }
    SparkEngine.askForCores(settings, master, 2);
    assertEquals("2", settings.get("spark.task.cpus"));
    assertEquals(expected, settings.get(EXECUTOR_CORES));
  }

  @Test
  void executorsThatAreTooSmallAreRefused() {
    settings.put(EXECUTOR_CORES, "1");
    assertThrows(UsageException.class, () -> SparkEngine.askForCores(settings, "yarn", 2));
  }
}
