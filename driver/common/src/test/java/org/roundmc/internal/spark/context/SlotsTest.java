package org.roundmc.internal.spark.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class SlotsTest {
  @Test
  void dynamicAllocationIsAlwaysShownMoreTasksThanItHasSlotsUpToItsLimit() {
    SparkConf conf = new SparkConf(false).set("spark.executor.cores", "4");
    assertEquals(8, planned(8, conf));
    conf.set("spark.dynamicAllocation.enabled", "true");
    assertEquals(8, planned(0, conf));
    assertEquals(16, planned(8, conf));
    assertEquals(12, planned(8, conf.set("spark.dynamicAllocation.maxExecutors", "3")));
  }

  @Test
  void longWorkAsksForTheLimitAtOnceUntilNoMoreCome() {
    SparkConf conf = new SparkConf(false).set("spark.executor.cores", "4");
    Duration little = Duration.ofSeconds(10);
    Duration much = Duration.ofMinutes(10);
    assertEquals(8, Slots.toPlanFor(8, conf, little, little));
    conf.set("spark.dynamicAllocation.enabled", "true");
    assertEquals(1024, Slots.toPlanFor(8, conf, little, little));
    assertEquals(2048, Slots.toPlanFor(1024, conf, little, little));
    conf.set("spark.dynamicAllocation.maxExecutors", "100");
    assertEquals(400, Slots.toPlanFor(8, conf, much, little));
    assertEquals(16, Slots.toPlanFor(8, conf, much, much));
  }

  private static int planned(int registered, SparkConf conf) {
    return Slots.toPlanFor(registered, conf, Duration.ZERO, Duration.ZERO);
  }
}
