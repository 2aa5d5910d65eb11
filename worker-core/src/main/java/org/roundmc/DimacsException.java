package org.roundmc;

import java.io.IOException;

/** Input that is no formula, or is broken. The message is one line: file, line and cause. */
public final class DimacsException extends IOException {
  private static final long serialVersionUID = 1L;

  /** The line at fault. */
  private final long line;

  /**
   * Describes a fault in the input.
   *
   * @param name what the input is called
   * @param line from 1, or negative if the fault is in no line
   * @param cause what is wrong, in words for a user
   */
  public DimacsException(String name, long line, String cause) {
    super(name + (line < 0 ? "" : ": line " + line) + ": " + cause);
    this.line = line;
  }

  /** {@return the line at fault, from 1, counted after decompression} */
  public long line() {
    return line;
  }
}
