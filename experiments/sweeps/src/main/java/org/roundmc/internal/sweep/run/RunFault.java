package org.roundmc.internal.sweep.run;

import java.io.IOException;

/** A try that gave no row for a known reason, which decides whether and when there is another. */
public final class RunFault extends IOException {
  private static final long serialVersionUID = 1L;

  /** What the fault is put down to. */
  public enum Kind {
    /** A signal from outside ended the run. */
    STOPPED,
    /** The run stood still for a time, so its clock, and the counter's own, are wrong. */
    SUSPENDED,
    /** The node lacks something that the driver has. */
    NODE
  }

  private final Kind kind;

  public RunFault(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
