package org.roundmc.internal.spark.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.console.Progress;

class ShortageTest {
  private final SparkConf conf = new SparkConf(false).setMaster("spark://head:7077");

  @Test
  void saysOnceWhatAnExecutorNeeds() {
    conf.set("spark.executor.memory", "900g").set("spark.executor.cores", "4");
    conf.set("spark.cores.max", "12");
    assertEquals(
        List.of(
            "roundmc: warning: waiting for executors from spark://head:7077: 0 of 3 executors came,"
                + " with 0 of 12 cores. Each needs a worker with 900g of memory (--executor-memory)"
                + " and 4 cores free, which can reach this driver"),
        said(0, 0, 100));
    assertEquals(List.of(), said(0, 0, 5));
  }

  @Test
  void saysHowManyOfTheExpectedCame() {
    conf.set("spark.executor.instances", "4").set("spark.cores.max", "32");
    assertEquals(
        List.of(
            "roundmc: warning: 1 of 4 executors came, with 8 of 32 cores; going on, and using any"
                + " that come later"),
        said(1, 8, 100));
    assertEquals(List.of(), said(4, 32, 100));
  }

  private List<String> said(int executors, int slots, int looks) {
    PrintStream real = System.err;
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setErr(new PrintStream(err));
    try {
      Shortage shortage = new Shortage(conf, Progress.silent());
      for (int i = 0; i < looks; i++) {
        shortage.look(executors, slots);
      }
    } finally {
      System.setErr(real);
    }
    return err.toString().lines().toList();
  }
}
