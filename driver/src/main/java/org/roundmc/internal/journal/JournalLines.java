package org.roundmc.internal.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.Sha256;

/** The lines of a version-1 journal, each with its line end. docs/output.md shows them. */
final class JournalLines {
  static final String NAME = "roundmc journal ";
  static final String VERSION = NAME + "1\n";

  private JournalLines() {}

  static String input(String sha256) {
    return "input " + sha256 + "\n";
  }

  static String options(Settings settings, boolean exact) {
    return "options epsilon="
        + decimal(settings.epsilon())
        + " delta="
        + decimal(settings.delta())
        + " seed="
        + settings.seed()
        + " algorithm="
        + settings.algorithm().label()
        + " preprocess="
        + settings.preprocess()
        + " exact="
        + exact
        + "\n";
  }

  /** Names what the cells are cut from, which another release may preprocess differently. */
  static String hashed(Formula formula) {
    MessageDigest digest = Sha256.newDigest();
    add(digest, formula.variables(), formula.clauseCount(), formula.xorCount());
    add(digest, formula.projection());
    for (int i = 0; i < formula.clauseCount(); i++) {
      add(digest, formula.clause(i));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      add(digest, formula.xor(i));
    }
    return "hashed " + HexFormat.of().formatHex(digest.digest()) + "\n";
  }

  /** The checksum covers the header too, so that a line from another journal fails it. */
  static String repetition(String header, Repetition repetition) {
    String fields = repetition.index() + " " + repetition.hashes() + " " + repetition.cell();
    CRC32 checksum = new CRC32();
    checksum.update((header + fields).getBytes(US_ASCII));
    return fields + " " + HexFormat.of().toHexDigits((int) checksum.getValue()) + "\n";
  }

  /** The inverse of {@link #repetition}, or null for a line that it would not have written. */
  static @Nullable Repetition parse(String header, String line) {
    String[] fields = line.split(" ", -1);
    if (fields.length != 4) {
      return null;
    }
    try {
      Repetition read =
          new Repetition(
              Integer.parseInt(fields[0]),
              Integer.parseInt(fields[1]),
              Integer.parseInt(fields[2]));
      return line.equals(repetition(header, read)) ? read : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static void add(MessageDigest digest, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (values.length + 1));
    bytes.asIntBuffer().put(values.length).put(values);
    digest.update(bytes);
  }
}
