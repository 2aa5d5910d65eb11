package org.roundmc.internal.console;

/** The exit codes of every command. */
public final class ExitCode {
  public static final int OK = 0;

  /** A fault of ours or of the cluster. */
  public static final int FAULT = 1;

  /** Bad usage or input. */
  public static final int USAGE = 2;

  /** Out of time or memory, or stopped by a signal. */
  public static final int STOPPED = 3;

  private ExitCode() {}
}
