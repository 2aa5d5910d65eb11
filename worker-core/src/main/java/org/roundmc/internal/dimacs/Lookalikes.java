package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.roundmc.DimacsException;

/**
 * Warns of comments that were meant to change the question: misspelt directives, and those of other
 * counters. Their shape tells them from prose: a keyword, and then numbers alone.
 */
final class Lookalikes {
  /** {@code r} is GPMC's, which joins it to the {@code c}. */
  private static final Set<String> PROJECTION_WORDS =
      Set.of("r", "idn", "inds", "indep", "independent", "projected", "sampling");

  /** Lists of Arjun's and aspmc's that change no count. */
  private static final Set<String> HINTS = Set.of("no-touch", "quantify", "auxilliary");

  /** A word after at most one number, unless it stands for one, and no closing 0. */
  private static final Pattern PROSE =
      Pattern.compile(
          "(?i)(?:by\\s+|s\\W+)?(?:[0-9.]+\\s+)?(?!(?:by|nan|inf|infinity|none|null)\\b)"
              + "[a-z]{2,}\\b(?!.*\\s0\\s*$).*");

  private final Tokenizer tokens;
  private final Diagnostics diagnostics;

  Lookalikes(Tokenizer tokens, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
  }

  /** Whether a sentence goes on from what could have been a keyword. Nothing is taken. */
  boolean atProse() throws IOException {
    return PROSE.matcher(tokens.ahead()).matches();
  }

  /** Examines a comment whose first word is none of ours. */
  void checkComment() throws IOException {
    String word = keyword();
    if (word.equals("max")) {
      if (isClosedList()) {
        warn("'c max' asks for the best values of these variables, which roundmc does not find");
      }
    } else if (word.equals("multiply")) {
      checkMultiplier();
    } else if (PROJECTION_WORDS.contains(word) || isNear(word, "show")) {
      if (tokens.takePrefix("set") || tokens.takePrefix("support")) {
        tokens.takePrefix(":");
      }
      if (isClosedList()) {
        warnOfProjection();
      }
    }
  }

  /** Examines what follows a {@code c p}, if it is none of ours. */
  void checkProblemLine() throws IOException {
    String word = tokens.atNumber() ? "" : keyword();
    if (isNear(word, "show")) {
      checkProjection();
    } else if (isNear(word, "weight")
        ? tokens.atNumber()
        : !isHeader(word) && !HINTS.contains(word) && isClosedList()) {
      warn("a 'c p' line of a kind that roundmc does not know");
    }
  }

  /** Examines what follows a {@code c t}, if it is none of ours. */
  void checkType() throws IOException {
    boolean isName = Character.isLetter(tokens.peek());
    String word = keyword();
    if (isName
        && word.indexOf('=') < 0
        && (word.endsWith("mc") || tokens.peek() == Tokenizer.LINE_END)) {
      warn("a 'c t' line with an unknown type, where 'mc', 'pmc', 'wmc' or 'pwmc' is expected");
    }
  }

  /** Examines what follows a keyword that can only have meant a projection. */
  void checkProjection() throws IOException {
    tokens.takePrefix("[");
    if (tokens.atNumber()) {
      warnOfProjection();
    }
  }

  /** Examines what follows a {@code c MUST}, if it is not the multiplier's verb. */
  void checkMust() throws IOException {
    tokens.word();
    checkMultiplier();
  }

  private void checkMultiplier() throws IOException {
    if (tokens.take("by") && tokens.atNumber()) {
      tokens.word();
      if (tokens.take("0") || tokens.peek() == Tokenizer.LINE_END) {
        warn("this looks like a multiplier, but is not written as 'c MUST MULTIPLY BY 6'");
      }
    }
  }

  private String keyword() throws IOException {
    String word = tokens.word().toLowerCase(Locale.ROOT);
    return word.endsWith(":") ? word.substring(0, word.length() - 1) : word;
  }

  /** Whether the rest of the line is one number or more, and then a 0. */
  private boolean isClosedList() throws IOException {
    boolean closed = false;
    for (boolean first = true; tokens.atNumber(); first = false) {
      closed = tokens.word().equals("0") && !first;
    }
    return closed && tokens.peek() == Tokenizer.LINE_END;
  }

  /** Tools that rewrite a file often keep its old header as a comment. */
  private static boolean isHeader(String word) {
    return word.endsWith("nf");
  }

  /** Whether at most one letter is added, lost or changed, or two neighbours are swapped. */
  private static boolean isNear(String word, String meant) {
    int from = 0;
    int wordEnd = word.length();
    int meantEnd = meant.length();
    while (from < wordEnd && from < meantEnd && word.charAt(from) == meant.charAt(from)) {
      from++;
    }
    while (from < wordEnd
        && from < meantEnd
        && word.charAt(wordEnd - 1) == meant.charAt(meantEnd - 1)) {
      wordEnd--;
      meantEnd--;
    }
    if (wordEnd - from == 2 && meantEnd - from == 2) {
      return word.charAt(from) == meant.charAt(from + 1)
          && word.charAt(from + 1) == meant.charAt(from);
    }
    return wordEnd - from <= 1 && meantEnd - from <= 1;
  }

  private void warnOfProjection() throws DimacsException {
    warn("this looks like a projection, but is not written as 'c p show 1 2 0'");
  }

  private void warn(String cause) throws DimacsException {
    diagnostics.warn(tokens.line(), cause, "taking it for a comment");
  }
}
