package org.roundmc.simulation;

/**
 * What Spark takes, in nanoseconds. {@link Calibration} measures them.
 *
 * @param job of the scheduler, for each job
 * @param launch of the scheduler, for each task
 * @param slot for which a task holds its core beyond its own work
 * @param loading of an executor, for its first task of any kind
 * @param compiling that an executor loses until the count's code is compiled
 */
record SparkCosts(long job, long launch, long slot, long loading, long compiling) {
  /** On an executor of Apache's Spark 4.3.0; docs/performance.md has the machine. */
  static final SparkCosts MEASURED =
      new SparkCosts(3_800_000, 970_000, 4_600_000, 1_970_000_000, 1_180_000_000);
}
