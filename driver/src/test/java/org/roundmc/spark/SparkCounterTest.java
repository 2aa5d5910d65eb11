package org.roundmc.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.CountResult;
import org.roundmc.Dimacs;
import org.roundmc.Formula;
import org.roundmc.ModelCounter;

class SparkCounterTest {
  private static final String FILE = "../experiments/examples/parity-code.cnf";
  private static final ModelCounter COUNTER = ModelCounter.builder().delta(0.01).build();

  /** What spark-submit would set. */
  private static final Map<String, String> SUBMITTED =
      Map.of(
          "spark.master", "local[2]",
          "spark.ui.enabled", "false",
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1");

  private Formula formula;

  @BeforeEach
  void submit() throws IOException {
    System.getProperties().putAll(SUBMITTED);
    formula = Dimacs.read(Path.of(FILE)).formula();
  }

  @AfterEach
  void forgetSubmission() {
    SUBMITTED.keySet().forEach(System::clearProperty);
  }

  @Test
  void leavesAStrictKryoContextAsItWas() {
    SparkConf conf =
        new SparkConf()
            .setAppName("test")
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set("spark.kryo.registrationRequired", "true");
    JavaSparkContext context = new JavaSparkContext(conf);
    try (context) {
      context.setJobGroup("mine", "the caller's group");
      CountResult result = SparkCounter.count(context, COUNTER, formula);
      assertEquals(CountResult.Status.APPROXIMATE, result.status());
      assertEquals(COUNTER.count(formula), result);
      assertArrayEquals(
          COUNTER.prepare(formula).sample(40).models().toArray(),
          SparkCounter.prepare(context, COUNTER, formula).sample(40).models().toArray());
      assertEquals("mine", context.getLocalProperty("spark.jobGroup.id"));
      assertEquals(3, context.parallelize(List.of(1, 2, 3)).count());
    }
    RuntimeException failure =
        assertThrows(RuntimeException.class, () -> SparkCounter.count(context, COUNTER, formula));
    assertTrue(failure.getCause().getMessage().contains("stopped"), failure.toString());
  }

  /** This one has Spark's default serializer. */
  @Test
  void manualsExampleRuns(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/library-spark.md"));
    Path source = Files.writeString(folder.resolve("OnSpark.java"), page.split("```(java)?")[1]);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", source.toString()));

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    System.setOut(new PrintStream(printed));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Object args = new String[] {"../experiments/examples/tiny.cnf", FILE};
      loader.loadClass("OnSpark").getMethod("main", String[].class).invoke(null, args);
    } finally {
      System.setOut(out);
    }
    assertEquals("12\n" + COUNTER.count(formula).count().orElseThrow() + "\n", printed.toString());
  }
}
