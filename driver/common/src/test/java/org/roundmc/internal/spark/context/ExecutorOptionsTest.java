package org.roundmc.internal.spark.context;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorOptionsTest {
  private static final String DEFAULT = "spark.executor.defaultJavaOptions";

  private final SparkConf conf = new SparkConf(false);

  @Test
  void aJvmTakesThemWhateverItsNodeNamesAndTheSiteHasTheLastWord() throws Exception {
    conf.set(DEFAULT, "-XX:Tier3CompileThreshold=77").set("spark.executor.cores", "3");
    ExecutorOptions.addTo(conf, ConfFiles.builtInText("jvm.options"), Map.of());
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of(conf.get(DEFAULT).split(" ")));
    // Spark gives the first.
    words.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+PrintFlagsFinal", "-version"));
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC");
    Process java = builder.start();
    String flags =
        new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .replaceAll(" +", " ");
    assertEquals(0, java.waitFor(), flags);
    for (String flag :
        List.of(
            "UseParallelGC = true",
            "ParallelGCThreads = 3",
            "Tier3CompileThreshold = 77",
            "C1ProfileCalls = false")) {
      assertTrue(flags.contains(" " + flag + " "), flag);
    }
  }

  @ParameterizedTest
  @CsvSource({
    DEFAULT + ", -XX:+UseG1GC",
    "spark.executor.extraJavaOptions, -Dx=y -XX:+UseZGC",
    "spark.executor.extraJavaOptions, -Dx=y @file",
    "spark.executorEnv.JAVA_TOOL_OPTIONS, -XX:+UseSerialGC",
    "_JAVA_OPTIONS, -XX:+UseG1GC"
  })
  void aCollectorThatWasChosenStays(String where, String options) {
    ExecutorOptions.addTo(conf.set(where, options), "-XX:+UseSerialGC", Map.of(where, options));
    assertFalse(conf.get(DEFAULT).replace(options, "").contains("GC"), conf.get(DEFAULT));
  }
}
