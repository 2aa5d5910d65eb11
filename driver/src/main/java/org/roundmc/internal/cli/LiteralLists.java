package org.roundmc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.roundmc.Formula;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.util.IntList;

/** Reads the lists of literals that users give: assumptions, and queries. */
public final class LiteralLists {
  private static final int LONGEST_QUOTE = 40;

  private LiteralLists() {}

  /** Blanks or commas part them, and a 0 may end them. Messages start with {@code where}. */
  static int[] parse(String text, String where) {
    IntList literals = new IntList();
    for (StringTokenizer words = new StringTokenizer(text, " ,\t\r\n"); words.hasMoreTokens(); ) {
      String word = words.nextToken();
      int literal = word.matches("[-+]?[0-9]{1,9}") ? Integer.parseInt(word) : 0;
      if (literal != 0) {
        literals.add(literal);
      } else if (!word.equals("0")) {
        String shown = word.substring(0, Math.min(word.length(), LONGEST_QUOTE));
        throw new UsageException(
            where + ": '" + shown + "' is no literal; write variables' numbers, as in \"1 -2\"");
      } else if (words.hasMoreTokens()) {
        throw new UsageException(where + ": 0 is no literal, and may only end the list");
      }
    }
    return literals.toArray();
  }

  /** Refuses a literal that the formula lacks or does not count. */
  public static void check(int[] literals, Formula formula, String where) {
    try {
      formula.checkCounted(literals);
    } catch (IllegalArgumentException e) {
      throw new UsageException(where + ": " + e.getMessage(), e);
    }
  }

  /** One list a line. Empty lines and comments, which start with c or #, are skipped. */
  static List<int[]> read(Place file, Formula formula) {
    List<int[]> lists = new ArrayList<>();
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(file.read(), UTF_8))) {
      long number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String where = file + ": line " + ++number;
        String text = line.replace("\ufeff", "").strip();
        if (!text.isEmpty() && !text.matches("(#|c(\\s|$)).*")) {
          int[] literals = parse(text, where);
          check(literals, formula, where);
          lists.add(literals);
        }
      }
    } catch (IOException e) {
      throw new UsageException(file + ": cannot read it: " + Messages.reason(e), e);
    }
    return lists;
  }
}
