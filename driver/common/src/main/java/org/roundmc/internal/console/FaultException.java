package org.roundmc.internal.console;

/** A failure of the cluster or the machine. It is printed as one line, and the exit code is 1. */
public final class FaultException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public FaultException(String message) {
    super(message);
  }

  public FaultException(String message, Throwable cause) {
    super(message, cause);
  }
}
