package org.roundmc.internal.sweep.plan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.roundmc.internal.sweep.store.Text;

/** A user's table about formulas: a header, then rows separated by tabs or else by commas. */
public record Table(Path file, List<String> header, List<Line> lines) {
  /** One row, and where it ends in the file. */
  public record Line(long number, List<String> cells) {
    /** Empty for a cell that the row lacks. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  public static Table read(Path file) {
    List<Line> lines = new ArrayList<>();
    try {
      String text = Files.readString(file).replaceFirst("^\ufeff", "");
      boolean tabs = text.lines().findFirst().orElse("").contains("\t");
      CSVFormat format =
          tabs
              ? CSVFormat.DEFAULT.builder().setDelimiter('\t').setQuote(null).get()
              : CSVFormat.DEFAULT;
      try (CSVParser parser = CSVParser.parse(text, format)) {
        for (CSVRecord record : parser) {
          lines.add(new Line(parser.getCurrentLineNumber(), record.toList()));
        }
      }
    } catch (IOException e) {
      throw Text.mistake(file, e);
    } catch (UncheckedIOException e) {
      throw Text.mistake(file, String.valueOf(e.getMessage()).replaceFirst("^\\S+Exception: ", ""));
    }
    if (lines.isEmpty()) {
      throw Text.mistake(file, "the table is empty");
    }
    List<String> header = lines.get(0).cells().stream().map(String::strip).toList();
    return new Table(file, header, lines.subList(1, lines.size()));
  }

  /** The place of a column that the table must have. */
  public int column(String name) {
    if (!header.contains(name)) {
      throw Text.mistake(file, "line 1: no column is named " + Text.quote(name));
    }
    return header.indexOf(name);
  }

  /** The rows that pass each condition, written as COLUMN=VALUE,VALUE. */
  public Table where(List<String> conditions) {
    List<Line> kept = new ArrayList<>(lines);
    for (String condition : conditions) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2) {
        throw Text.mistake("--where " + condition, "write COLUMN=VALUE or COLUMN=VALUE,VALUE");
      }
      int column = column(sides[0]);
      List<String> wanted = List.of(sides[1].split(",", -1));
      TreeSet<String> unknown = new TreeSet<>(wanted);
      lines.forEach(line -> unknown.remove(line.cell(column)));
      if (!unknown.isEmpty()) {
        throw Text.mistake(file, "no row has " + sides[0] + " " + Text.quote(unknown.first()));
      }
      kept.removeIf(line -> !wanted.contains(line.cell(column)));
    }
    return new Table(file, header, kept);
  }
}
