package org.roundmc.internal.sweep.store;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileAlreadyExistsException;
import java.util.Locale;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;

/** Users' text and numbers as they appear in files and messages, the same in every locale. */
public final class Text {
  private static final int LONGEST_QUOTE = 200;

  private Text() {}

  /** The start of the text in quotes, for a message. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    String shown =
        cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : text;
    return "'" + Messages.printable(shown) + "'";
  }

  /** A number without exponent or trailing zeros. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  public static String fixed(double number, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", number);
  }

  /** A mistake in a user's file, or in an option. */
  public static UsageException mistake(Object where, String cause) {
    return new UsageException(Messages.printable(where + ": " + cause));
  }

  /** A file that could not be read or written, with the cause in plain words. */
  public static UsageException mistake(Object file, IOException e) {
    if (e instanceof CharacterCodingException) {
      return mistake(file, "not UTF-8 text");
    }
    return mistake(
        file,
        e instanceof FileAlreadyExistsException ? "a file is in the way" : Messages.reason(e));
  }
}
