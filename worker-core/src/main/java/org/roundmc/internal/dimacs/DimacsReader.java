package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.io.InputStream;
import org.roundmc.internal.util.StopSignal;

/** The one reader of formulas, for files, stdin and Hadoop streams. docs/input.md has its rules. */
public final class DimacsReader {
  private DimacsReader() {}

  /**
   * Reads {@code in} to its end, and leaves it open.
   *
   * @param name what messages call the input
   * @throws org.roundmc.DimacsException if the content is refused
   * @throws IOException of another kind if {@code in} itself fails
   * @throws org.roundmc.internal.util.StoppedException on {@code stop}
   */
  public static DimacsFile read(InputStream in, String name, ReadOptions options, StopSignal stop)
      throws IOException {
    return read(in, name, options, Limits.DEFAULT, stop);
  }

  static DimacsFile read(
      InputStream in, String name, ReadOptions options, Limits limits, StopSignal stop)
      throws IOException {
    Diagnostics diagnostics = new Diagnostics(name, options.strict());
    RawInput raw = new RawInput(in, stop);
    try (Text text = new Text(raw, limits, diagnostics, stop)) {
      return diagnostics.about(
          new Parser(new Tokenizer(text), limits, options, diagnostics, stop).parse());
    }
  }
}
