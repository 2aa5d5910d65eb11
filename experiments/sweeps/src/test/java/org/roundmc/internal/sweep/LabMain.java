package org.roundmc.internal.sweep;

import java.util.Arrays;
import java.util.concurrent.Callable;
import org.roundmc.internal.console.Failures;
import org.roundmc.internal.report.ReportCommand;
import picocli.CommandLine;

/** This module's two commands, without the driver that adds the others. */
public final class LabMain {
  private LabMain() {}

  public static void main(String[] args) {
    System.exit(run(args));
  }

  static int run(String... args) {
    Callable<Integer> command =
        switch (args[0]) {
          case "sweep" -> new SweepCommand();
          case "report" -> new ReportCommand();
          default -> throw new IllegalArgumentException(args[0]);
        };
    try {
      new CommandLine(command).parseArgs(Arrays.copyOfRange(args, 1, args.length));
      return command.call();
    } catch (Exception e) {
      return Failures.report(e);
    }
  }
}
