package org.roundmc.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.roundmc.internal.console.Csv;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Text;

/** A table of the report. Its CSV file has counts in full; people see fewer digits. */
final class Sheet {
  private static final Pattern NOT_A_WORD = Pattern.compile("[^a-z0-9]+");
  private static final int CSV_DIGITS = 6;
  private static final int SHOWN_DIGITS = 3;

  private final String file;
  private final List<String> header;
  private final List<List<Object>> rows = new ArrayList<>();

  Sheet(String file, String... header) {
    this.file = file;
    this.header = new ArrayList<>(List.of(header));
  }

  /** Adds a row of strings, numbers and counts. NaN is an empty cell. */
  void add(Object... cells) {
    rows.add(new ArrayList<>(Arrays.asList(cells)));
  }

  /** Adds a column on the right, with a cell for each row. */
  void addColumn(String title, List<?> cells) {
    header.add(title);
    for (int row = 0; row < size(); row++) {
      rows.get(row).add(cells.get(row));
    }
  }

  String file() {
    return file;
  }

  List<String> header() {
    return header;
  }

  int size() {
    return rows.size();
  }

  List<String> shown(int row) {
    return rows.get(row).stream().map(cell -> text(cell, false)).toList();
  }

  boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> !(row.get(column) instanceof String));
  }

  String csv() {
    StringBuilder csv =
        new StringBuilder(Csv.line(header.stream().map(Sheet::columnName).toList()));
    rows.forEach(row -> csv.append(Csv.line(row.stream().map(cell -> text(cell, true)).toList())));
    return csv.toString();
  }

  /** The table in aligned columns, for a terminal. */
  String plainText() {
    List<List<String>> lines = new ArrayList<>(List.of(header));
    for (int row = 0; row < size(); row++) {
      lines.add(shown(row));
    }
    StringBuilder format = new StringBuilder();
    for (int column = 0; column < header.size(); column++) {
      int width = 1;
      for (List<String> line : lines) {
        width = Math.max(width, line.get(column).length());
      }
      format.append(isNumeric(column) ? "%" : "%-").append(width).append("s  ");
    }
    return lines.stream()
        .map(line -> String.format(Locale.ROOT, format.toString(), line.toArray()).stripTrailing())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String columnName(String title) {
    String lower =
        title.toLowerCase(Locale.ROOT).replace("(s)", "seconds").replace("par-2", "par2");
    return NOT_A_WORD.matcher(lower).replaceAll(" ").strip().replace(' ', '_');
  }

  private static String text(Object cell, boolean full) {
    if (cell instanceof Count count) {
      return full ? count.digits() : count.brief();
    }
    if (cell instanceof Double number) {
      return number(number, full ? CSV_DIGITS : SHOWN_DIGITS);
    }
    return Messages.printable(cell.toString());
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : "inf";
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    int decimals = digits - rounded.precision() + rounded.scale();
    if (decimals < -9 || decimals > 12) {
      return rounded.toString();
    }
    return Text.fixed(value, Math.max(0, decimals));
  }
}
