package org.roundmc.internal.console;

import picocli.CommandLine.ParameterException;

/** Turns whatever a command throws into a message and an exit code. */
public final class Failures {
  private static volatile String lastWords = "roundmc: stopped";

  private Failures() {}

  /** Prints the message on stderr, and returns the code. */
  public static int report(Throwable thrown) {
    if (thrown instanceof UsageException) {
      return fail(Messages.error(String.valueOf(thrown.getMessage())), ExitCode.USAGE);
    }
    if (thrown instanceof ParameterException mistake) {
      String help = " (see '" + mistake.getCommandLine().getCommandName() + " --help')";
      return fail(Messages.error(mistake.getMessage() + help), ExitCode.USAGE);
    }
    if (thrown instanceof OutOfMemoryError) {
      return fail(Messages.outOfMemory(), ExitCode.STOPPED);
    }
    if (Stopping.jvmIsExiting()) {
      return fail(Messages.stopped("a signal"), ExitCode.STOPPED);
    }
    if (thrown instanceof FaultException) {
      return fail(Messages.error(String.valueOf(thrown.getMessage())), ExitCode.FAULT);
    }
    System.err.println(Messages.error("this is a fault of roundmc; please report it:"));
    thrown.printStackTrace(System.err);
    return ExitCode.FAULT;
  }

  /** The message of the failure that ends this process, for those who cannot see its stderr. */
  public static String lastWords() {
    return lastWords;
  }

  /** Prints the message on stderr, and returns the code. */
  public static int fail(String message, int code) {
    lastWords = message;
    System.err.println(message);
    return code;
  }
}
