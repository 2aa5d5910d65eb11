package org.roundmc.internal.dimacs;

import java.util.List;
import org.roundmc.Formula;

/**
 * A file that has been read.
 *
 * @param warnings what was ambiguous, one line each, with file and line
 * @param notes the same for what the format settles, but other tools read otherwise
 * @param dialect whether another counter's line changed the formula, where some releases skip it
 */
public record DimacsFile(
    Formula formula, List<String> warnings, List<String> notes, boolean dialect) {
  public DimacsFile {
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
  }
}
