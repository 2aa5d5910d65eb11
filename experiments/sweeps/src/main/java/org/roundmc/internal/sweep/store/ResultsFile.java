package org.roundmc.internal.sweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.roundmc.internal.console.Csv;

/**
 * results.csv. A row counts once its line end is on disk; what follows the last line end was cut
 * short by a kill, and is dropped. A file of version 1 is read as it is, and gets the new columns
 * before a row is added.
 */
public final class ResultsFile implements AutoCloseable {
  public static final String FILE = "results.csv";
  public static final String SET_ASIDE = "set-aside.csv";

  private final Path file;
  private final FileChannel channel;

  private ResultsFile(Path file) {
    this.file = file;
    if (!Files.exists(file)) {
      DurableFiles.replace(file, out -> out.write(Csv.line(Row.COLUMNS)));
    }
    try {
      if (isVersion1(file)) {
        DurableFiles.replace(file, out -> widen(file, out));
      }
      channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
      long end = channel.size();
      ByteBuffer last = ByteBuffer.allocate(1);
      while (end > 0 && channel.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') {
        end--;
      }
      channel.truncate(end).position(end);
    } catch (IOException e) {
      throw Text.mistake(file, e);
    }
    if (file.toFile().length() == 0) {
      write(Row.COLUMNS);
    }
  }

  /** Opens the file for adding rows, after {@link #read} has accepted it. */
  public static ResultsFile open(Path folder) {
    return new ResultsFile(folder.resolve(FILE));
  }

  /** Adds a row, and returns when it is on disk. */
  public void add(Row row) {
    write(row.cells());
  }

  /** Gives each row to {@code rows}. Refuses damaged rows, and those that the manifest lacks. */
  public static void read(Path folder, Manifest manifest, Consumer<Row> rows) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return;
    }
    Reader reader = new Reader(manifest, rows);
    try {
      forEachLine(file, reader::accept);
    } catch (IllegalArgumentException e) {
      throw Text.mistake(file, "line " + reader.lines + ": " + e.getMessage());
    } catch (IOException e) {
      throw Text.mistake(file, e);
    }
  }

  /** Moves the chosen rows to set-aside.csv, so that their runs are missing again. */
  public static void setAside(Path folder, Manifest manifest, Predicate<Row> chosen) {
    List<Row> kept = new ArrayList<>();
    try (ResultsFile aside = new ResultsFile(folder.resolve(SET_ASIDE))) {
      read(
          folder,
          manifest,
          row -> {
            if (chosen.test(row)) {
              aside.add(row);
            } else {
              kept.add(row);
            }
          });
    }
    DurableFiles.replace(
        folder.resolve(FILE),
        out -> {
          out.write(Csv.line(Row.COLUMNS));
          for (Row row : kept) {
            out.write(Csv.line(row.cells()));
          }
        });
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw Text.mistake(file, e);
    }
  }

  private void write(List<String> cells) {
    try {
      ByteBuffer bytes = UTF_8.encode(Csv.line(cells));
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
      channel.force(false);
    } catch (IOException e) {
      throw Text.mistake(file, e);
    }
  }

  private static boolean isVersion1(Path file) throws IOException {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      return isFirstHeader(Objects.toString(in.readLine(), ""));
    }
  }

  private static boolean isFirstHeader(String line) {
    return line.replaceAll("[\ufeff\"\r]", "").equals(String.join(",", Row.FIRST_COLUMNS));
  }

  /** Copies lines as text, since the rows of set-aside.csv need not fit any manifest. */
  private static void widen(Path file, Writer out) throws IOException {
    String empty = ",".repeat(Row.COLUMNS.size() - Row.FIRST_COLUMNS.size());
    out.write(Csv.line(Row.COLUMNS));
    forEachLine(
        file,
        line -> {
          if (!line.isBlank() && !isFirstHeader(line)) {
            out.write(
                line.stripTrailing().replaceFirst(",(1|\"1\")$", "," + Row.VERSION) + empty + "\n");
          }
        });
  }

  private static void forEachLine(Path file, Lines lines) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] block = new byte[1 << 16];
      for (int length = in.read(block); length > 0; length = in.read(block)) {
        int start = 0;
        for (int i = 0; i < length; i++) {
          if (block[i] == '\n') {
            line.write(block, start, i - start);
            lines.accept(line.toString(UTF_8));
            line.reset();
            start = i + 1;
          }
        }
        line.write(block, start, length - start);
      }
    }
  }

  private interface Lines {
    void accept(String line) throws IOException;
  }

  private static final class Reader {
    private final Set<String> formulas;
    private final Set<String> counters;
    private final Set<Row.Key> seen = new HashSet<>();
    private final Consumer<Row> rows;
    private List<String> columns = Row.COLUMNS;
    private int lines;

    Reader(Manifest manifest, Consumer<Row> rows) {
      formulas =
          manifest.formulas().stream().map(Manifest.Instance::name).collect(Collectors.toSet());
      counters =
          manifest.counters().stream().map(Manifest.Counter::name).collect(Collectors.toSet());
      this.rows = rows;
    }

    void accept(String line) {
      if (++lines == 1) {
        if (isFirstHeader(line)) {
          columns = Row.FIRST_COLUMNS;
        } else if (!cells(line.replace("\ufeff", "")).equals(Row.COLUMNS)) {
          throw new IllegalArgumentException(
              "expected the columns of format version "
                  + Row.VERSION
                  + ": "
                  + String.join(",", Row.COLUMNS));
        }
      } else if (!line.isBlank()) {
        List<String> cells = cells(line);
        if (cells.size() != columns.size()) {
          throw new IllegalArgumentException(
              "expected " + columns.size() + " cells, found " + cells.size());
        }
        accept(
            Row.parse(
                column ->
                    columns.contains(column)
                        ? Csv.unguard(cells.get(columns.indexOf(column)))
                        : ""));
      }
    }

    private void accept(Row row) {
      Row.Key key = row.key();
      if (!formulas.contains(key.instance()) || !counters.contains(key.counter())) {
        throw new IllegalArgumentException(Manifest.FILE + " does not know the run of " + key);
      }
      if (!seen.add(key)) {
        throw new IllegalArgumentException("a second row for " + key);
      }
      rows.accept(row);
    }

    private static List<String> cells(String line) {
      try (CSVParser parser = CSVParser.parse(line, CSVFormat.RFC4180)) {
        return parser.stream().flatMap(record -> record.stream()).toList();
      } catch (IOException | UncheckedIOException e) {
        throw new IllegalArgumentException("a quote is out of place", e);
      }
    }
  }
}
