package org.roundmc.internal.dimacs;

import java.util.List;
import org.roundmc.Formula;

/**
 * A file that has been read.
 *
 * @param warnings what was ambiguous, one line each, with file and line
 */
public record DimacsFile(Formula formula, List<String> warnings) {
  public DimacsFile {
    warnings = List.copyOf(warnings);
  }
}
