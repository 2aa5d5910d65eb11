package org.roundmc.internal.dimacs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.roundmc.DimacsException;
import org.roundmc.Formula;

/** Gives errors and warnings their file and line, and keeps the warnings and notes. */
final class Diagnostics {
  private final String name;
  private final boolean strict;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> causes = new HashSet<>();
  private boolean dialect;

  Diagnostics(String name, boolean strict) {
    this.name = printable(name);
    this.strict = strict;
  }

  DimacsException error(long line, String cause) {
    return new DimacsException(name, line, printable(cause));
  }

  /** For weights that cannot be counted with. */
  DimacsException refusal(long line, String what) {
    return error(line, "the formula has " + what + "; --ignore-weights counts it without them");
  }

  /**
   * Reports something ambiguous, at the first line where it occurs.
   *
   * @param reading what the reader makes of it, unless it is strict
   */
  void warn(long line, String cause, String reading) throws DimacsException {
    if (strict) {
      throw error(line, cause);
    }
    if (causes.add(cause)) {
      warnings.add(at(line) + cause + "; " + reading);
    }
  }

  /** The text's last byte is in something whose last number may have had more digits. */
  void warnOfOpenEnd(long line, String what) throws DimacsException {
    warn(
        line,
        what + " has no closing 0 and no line end, so the file may be cut short",
        "taking it as it stands");
  }

  /** Tells of a reading that is no fault of the file, at the first line where it occurs. */
  void note(long line, String text) {
    if (causes.add(text)) {
      notes.add(at(line) + text);
    }
  }

  /** See {@link DimacsFile#dialect}. */
  void sawDialect() {
    dialect = true;
  }

  DimacsFile about(Formula formula) {
    return new DimacsFile(formula, warnings, notes, dialect);
  }

  private String at(long line) {
    return name + (line == Replacements.NO_LINE ? "" : ": line " + line) + ": ";
  }

  /** Keeps a message on one line, and a file's bytes from steering the terminal. */
  private static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
        escape(c, out);
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** Quotes text from the file in ASCII, so that a look-alike of a minus sign shows as such. */
  static String quote(String text) {
    StringBuilder out = new StringBuilder("'");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > '~') {
        escape(c, out);
      } else {
        out.append(c);
      }
    }
    return out.append('\'').toString();
  }

  private static void escape(char c, StringBuilder out) {
    out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
  }
}
