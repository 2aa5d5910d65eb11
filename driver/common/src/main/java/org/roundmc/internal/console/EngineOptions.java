package org.roundmc.internal.console;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where tasks run. Each getter refuses options that contradict each other. */
public final class EngineOptions {
  public static final String MASTER = "Spark master. Default: spark-submit's, else local[*].";
  public static final String NO_SPARK = "Run on threads of this process, without Spark.";
  public static final String THREADS = "Implies --no-spark. Default: one for each core.";

  private static final int MAX_THREADS = 4096;

  @Option(names = "--master", paramLabel = "URL", description = MASTER)
  private @Nullable String master;

  @Option(names = "--no-spark", description = NO_SPARK)
  private boolean noSpark;

  @Option(names = "--threads", paramLabel = "N", description = THREADS)
  private @Nullable Long threads;

  /** For use as a picocli mixin. */
  public EngineOptions() {}

  public EngineOptions(@Nullable String master, boolean noSpark, @Nullable Long threads) {
    this.master = master;
    this.noSpark = noSpark;
    this.threads = threads;
  }

  public boolean useSpark() {
    check();
    return !noSpark && threads == null;
  }

  /** The master that was asked for, if any. */
  public @Nullable String master() {
    check();
    return master;
  }

  /** How many threads to use without Spark. */
  public int threads() {
    check();
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads.intValue();
  }

  private void check() {
    if (master != null && (noSpark || threads != null)) {
      throw new UsageException(
          "--master needs Spark, but --no-spark and --threads run without it: give only one");
    }
    if (Deployment.isYarnCluster()
        && (noSpark || threads != null || (master != null && !master.equals("yarn")))) {
      throw new UsageException(
          "in cluster mode, YARN ends a driver that starts no Spark on it:"
              + " leave out roundmc's --master, --no-spark and --threads");
    }
    if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
      throw new UsageException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
  }
}
