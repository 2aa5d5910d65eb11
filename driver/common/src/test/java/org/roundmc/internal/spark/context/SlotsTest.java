package org.roundmc.internal.spark.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class SlotsTest {
  @Test
  void dynamicAllocationIsAlwaysShownMoreTasksThanItHasSlotsUpToItsLimit() {
    SparkConf conf = new SparkConf(false).set("spark.executor.cores", "4");
    assertEquals(8, Slots.toPlanFor(8, conf));
    conf.set("spark.dynamicAllocation.enabled", "true");
    assertEquals(8, Slots.toPlanFor(0, conf));
    assertEquals(16, Slots.toPlanFor(8, conf));
    assertEquals(12, Slots.toPlanFor(8, conf.set("spark.dynamicAllocation.maxExecutors", "3")));
  }
}
