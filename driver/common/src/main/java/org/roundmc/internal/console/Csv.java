package org.roundmc.internal.console;

import java.util.List;
import java.util.regex.Pattern;

/** CSV in which a row is one line, and no cell is a formula to a spreadsheet. */
public final class Csv {
  private static final Pattern RISKY = Pattern.compile("'| *[=+@-]");
  private static final Pattern NEGATIVE_NUMBER =
      Pattern.compile("-[0-9]+(\\.[0-9]+)?(e[+-][0-9]+)?");

  // Where the list separator is a semicolon, a spreadsheet starts a new cell at a bare one.
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]|^ | $");

  private Csv() {}

  /** One row with its line end. A cell that could start a formula gets an apostrophe in front. */
  public static String line(List<String> cells) {
    return String.join(",", cells.stream().map(Csv::cell).toList()) + "\n";
  }

  /** Takes off the apostrophe that {@link #line} added. */
  public static String unguard(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }

  private static String cell(String raw) {
    String text = Messages.printable(raw);
    if (RISKY.matcher(text).lookingAt() && !NEGATIVE_NUMBER.matcher(text).matches()) {
      text = "'" + text;
    }
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
