package org.roundmc.internal.spark.context;

import org.apache.spark.SparkConf;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;

/** Says when executors do not come, which would otherwise look like a hard formula. */
final class Shortage {
  /** Both in looks, which are a second apart. */
  private static final int NONE_FOR = 10;

  private static final int TOO_FEW_FOR = 30;

  private final SparkConf conf;
  private final Progress progress;
  private int looks;
  private int looksAtNone;

  Shortage(SparkConf conf, Progress progress) {
    this.conf = conf;
    this.progress = progress;
  }

  /** Takes note of the executors that are there, and of how many tasks they can run at once. */
  void look(int executors, int slots) {
    looks++;
    if (slots > 0) {
      if (looksAtNone > 0) {
        progress.waitingFor("");
      }
      looksAtNone = 0;
      if (looks == TOO_FEW_FOR && isTooFew(executors, slots)) {
        progress.println(
            Messages.warning(came(executors, slots) + "; going on, and using any that come later"));
      }
      return;
    }
    progress.waitingFor("executors");
    if (++looksAtNone == NONE_FOR) {
      progress.println(
          Messages.warning(
              "waiting for executors from "
                  + conf.get("spark.master")
                  + ": "
                  + came(executors, slots)
                  + ". Each needs a worker with "
                  + conf.get("spark.executor.memory", "1g")
                  + " of memory (--executor-memory) and "
                  + some(conf.getInt("spark.executor.cores", taskCores()), "core")
                  + " free, which can reach this driver"));
    }
  }

  private boolean isTooFew(int executors, int slots) {
    int expected = expectedExecutors();
    return !conf.getBoolean("spark.dynamicAllocation.enabled", false)
        && (expected > 0 ? executors < expected : slots < expectedCores() / taskCores());
  }

  private String came(int executors, int slots) {
    String cores =
        expectedCores() == 0
            ? ""
            : ", with " + slots * taskCores() + " of " + some(expectedCores(), "core");
    return expectedExecutors() == 0
        ? some(executors, "executor") + " came" + cores
        : executors + " of " + some(expectedExecutors(), "executor") + " came" + cores;
  }

  /** 0 if unknown. */
  private int expectedExecutors() {
    int each = conf.getInt("spark.executor.cores", 0);
    return conf.getInt("spark.executor.instances", each == 0 ? 0 : expectedCores() / each);
  }

  private int expectedCores() {
    return conf.getInt("spark.cores.max", 0);
  }

  private int taskCores() {
    return conf.getInt("spark.task.cpus", 1);
  }

  private static String some(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
