package org.roundmc.internal.cli;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Failures;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Stopping;
import org.roundmc.internal.spark.context.Background;
import org.roundmc.internal.spark.context.YarnAttempt;

/**
 * Keeps a cluster's manager from starting the driver again when that would end the same way. A
 * fault or a signal, as when a container is preempted, is worth another attempt.
 */
final class Exit {
  private static final long YARN_SECONDS = 60;

  private static volatile boolean signalled;
  private static boolean concluded;

  private Exit() {}

  static void noteSignal() {
    signalled = true;
  }

  /** Takes a command's exit code, and returns that of the process. */
  static synchronized int settle(int code) {
    if (code == ExitCode.FAULT
        || (code == ExitCode.STOPPED && (signalled || Stopping.jvmIsExiting()))) {
      return code;
    }
    if (Deployment.isYarnCluster() && !concluded) {
      concluded = true;
      tellYarn(code);
    }
    if (code != ExitCode.OK && Deployment.isSupervised()) {
      System.err.println("roundmc: note: exiting with 0, not " + code + ", to end --supervise");
      return ExitCode.OK;
    }
    return code;
  }

  static void halt(int code) {
    int settled = code;
    try {
      settled = settle(code);
    } finally {
      // Also with a heap so full that nothing else works.
      Runtime.getRuntime().halt(settled);
    }
  }

  private static void tellYarn(int code) {
    String diagnostics =
        code == ExitCode.OK ? "" : Failures.lastWords() + " (exit code " + code + ")";
    try {
      Background.start(
              "roundmc-yarn",
              () -> {
                YarnAttempt.conclude(code == ExitCode.OK, diagnostics);
                return true;
              })
          .get(YARN_SECONDS, SECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      System.err.println(Messages.warning("could not tell YARN that this is the end: " + e));
    }
  }
}
