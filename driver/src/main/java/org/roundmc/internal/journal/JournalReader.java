package org.roundmc.internal.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.strategy.Settings;

/**
 * Reads a journal: a part of version 1, of version 2, or the one followed by the other. A crash can
 * only leave a prefix of the file, and every prefix is taken. Anything else is refused.
 */
final class JournalReader {
  private static final String NAME = "roundmc journal ";
  private static final String FIRST = NAME + "1\n";
  private static final String SECOND = NAME + "2\n";

  /** Until a file has shown itself to be a journal, no more of a line is read. */
  private static final int HEADER_LINE = 4096;

  /** The header of version 2, which every note's checksum covers. */
  final String header;

  final Map<String, List<String>> notes = new HashMap<>();
  final List<String> oldRepetitions = new ArrayList<>();
  String oldHashed = "";

  /** How much of the file is to be kept, and whether that holds the header. */
  long length;

  boolean hasHeader;

  private final Place place;
  private final String input;
  private final String options;
  private final List<String> oldOptions;
  private InputStream in = InputStream.nullInputStream();
  private long read;
  private int number;
  private String line = "";

  JournalReader(Place place, String inputSha256, Settings settings) {
    this.place = place;
    String shared =
        "options epsilon="
            + decimal(settings.epsilon())
            + " delta="
            + decimal(settings.delta())
            + " seed="
            + settings.seed()
            + " algorithm="
            + settings.algorithm().label()
            + " preprocess="
            + settings.preprocess();
    input = "input " + inputSha256 + "\n";
    options =
        shared
            + " method="
            + settings.method().label()
            + " effort="
            + decimal(settings.effort().factor())
            + "\n";
    oldOptions = Version1.options(settings, shared);
    header = SECOND + input + options;
  }

  /** A line with its checksum, which covers a header too so that a foreign line fails it. */
  static String signed(String header, String text) {
    CRC32 checksum = new CRC32();
    checksum.update(header.getBytes(ISO_8859_1));
    checksum.update(text.getBytes(ISO_8859_1));
    return text + " " + HexFormat.of().toHexDigits((int) checksum.getValue()) + "\n";
  }

  void read(InputStream content, Reading reading) throws IOException {
    in = new BufferedInputStream(content);
    readLines();
    String conflict = reading.conflictWith(notes);
    if (conflict != null) {
      throw refusal(conflict);
    }
  }

  private void readLines() throws IOException {
    next(HEADER_LINE);
    if (line.equals(FIRST) && !readFirstVersion()) {
      return;
    }
    String foreign =
        line.startsWith(NAME) ? "its version is neither 1 nor 2" : "it is not a roundmc journal";
    if (expect(number == 1 ? List.of(SECOND, FIRST) : List.of(SECOND), foreign)
        && readIdentity(List.of(options))) {
      hasHeader = true;
      for (length = read; next(Integer.MAX_VALUE); length = read) {
        String[] note = verified(header).split(" ", 2);
        notes
            .computeIfAbsent(note[0], unused -> new ArrayList<>())
            .add(note.length > 1 ? note[1] : "");
      }
    }
  }

  /** True if a part of version 2 follows, whose first line has then been read. */
  private boolean readFirstVersion() throws IOException {
    if (!readIdentity(oldOptions)) {
      return false;
    }
    String oldHeader = FIRST + input + line;
    for (length = read; next(HEADER_LINE) && !line.startsWith(NAME); length = read) {
      if (number == 4 && line.startsWith(Version1.HASHED)) {
        oldHashed = line;
      } else {
        oldRepetitions.add(verified(oldHeader + oldHashed));
      }
    }
    return line.endsWith("\n");
  }

  private boolean readIdentity(List<String> optionLines) throws IOException {
    next(HEADER_LINE);
    if (!expect(List.of(input), "it belongs to another formula")) {
      return false;
    }
    next(HEADER_LINE);
    return expect(
        optionLines, "it was made with other options, which its line " + number + " gives");
  }

  /** Whether the line is whole. It must be one of these, or the start of one. */
  private boolean expect(List<String> allowed, String otherwise) {
    if (!line.isEmpty() && allowed.stream().noneMatch(one -> one.startsWith(line))) {
      throw refusal(otherwise);
    }
    return line.endsWith("\n");
  }

  private boolean next(int limit) throws IOException {
    line = readLine(limit);
    read += line.length();
    number++;
    if (line.length() == limit && number > 1) {
      throw refusal("line " + number + " is damaged");
    }
    return line.endsWith("\n");
  }

  /** The next line with its end, or as much as the file or the limit has of it. */
  private String readLine(int limit) throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.length() < limit) {
      int next = in.read();
      if (next >= 0) {
        text.append((char) next);
      }
      if (next < 0 || next == '\n') {
        break;
      }
    }
    return text.toString();
  }

  private String verified(String under) {
    String text = line.substring(0, Math.max(0, line.lastIndexOf(' ')));
    if (!line.equals(signed(under, text))) {
      throw refusal("line " + number + " is damaged");
    }
    return text;
  }

  private UsageException refusal(String reason) {
    return new UsageException(
        place + ": cannot resume from this file: " + reason + "; it is unchanged");
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
