package org.roundmc.internal.dimacs;

import java.io.IOException;
import org.roundmc.Formula;

/** Finds the words for text that does not belong. Only a refused file comes here. */
final class Mistakes {
  static final String NO_HEADER = "no 'p cnf VARIABLES CLAUSES' header";

  private static final String OPB = "pseudo-Boolean constraints in OPB";
  private static final String COLOUR_CODE = "\033[";

  private Mistakes() {}

  /** Explains the next word, which starts a line but is none of DIMACS's. */
  static String unknownLine(Tokenizer tokens, boolean afterHeader) throws IOException {
    String word = tokens.word();
    if (word.equals("version") && tokens.word().contains("git-lfs")) {
      return "this is a Git LFS pointer, not the formula; fetch that with git lfs pull";
    }
    if (word.matches("(?i)[aer]")) {
      return "a quantifier line ('" + word + "') cannot be counted; project with 'c p show'";
    }
    if (word.matches("(?i)[sv]")) {
      return "a line of a solver's output ('" + word + "') is no part of a formula";
    }
    if (afterHeader || word.contains(COLOUR_CODE)) {
      return notLiteral(word);
    }
    String format = otherFormat(word);
    return format.isEmpty() ? NO_HEADER + " before " + Diagnostics.quote(word) : looksLike(format);
  }

  /** Explains a number that has been taken. In OPB, it is the coefficient of x1 or ~x1. */
  static String clauseBeforeHeader(Tokenizer tokens) throws IOException {
    return tokens.word().matches("~?x.*") ? looksLike(OPB) : NO_HEADER + " before the first clause";
  }

  /** Explains a word that stands where a literal should. */
  static String notLiteral(String word) {
    if (word.indexOf('\0') >= 0) {
      return "a NUL byte: the file is damaged, or mixes encodings";
    }
    if (word.contains(COLOUR_CODE)) {
      return "a terminal's colour code in " + Diagnostics.quote(word) + "; save it without colour";
    }
    if (isInteger(word) && !word.matches("[-+]?0+")) {
      return "literal " + word + " is past the limit of " + Formula.MAX_VARIABLES + " variables";
    }
    return "expected a literal or 0, found " + Diagnostics.quote(word);
  }

  /** A long word ends in the dots that the tokenizer adds. */
  static boolean isInteger(String word) {
    return word.matches("[-+]?[0-9]+(\\.\\.\\.)?");
  }

  private static String looksLike(String format) {
    return NO_HEADER + ": this looks like " + format + ", not DIMACS CNF";
  }

  private static String otherFormat(String word) {
    if (word.matches("\\*.*|(min|max|soft):.*|[-+]?[0-9]+\\*?~?x[0-9]+")) {
      return OPB;
    }
    if (word.startsWith("<")) {
      return "a web page or XML";
    }
    if (word.startsWith("(")) {
      return "SMT-LIB";
    }
    if (word.equals("aag") || word.equals("aig")) {
      return "an AIGER circuit";
    }
    return word.indexOf('\0') >= 0 ? "binary data" : "";
  }
}
