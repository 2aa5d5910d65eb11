package org.roundmc.internal.dimacs;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;

/** Reads the header, clauses and XORs, and holds them against each other. */
final class Parser {
  private final Tokenizer tokens;
  private final Limits limits;
  private final Diagnostics diagnostics;
  private final Directives directives;
  private final Formula.Builder formula = Formula.builder();
  private @Nullable Header header;

  /** The clause or XOR whose 0 has not come yet. */
  private final IntList open = new IntList();

  private boolean openIsXor;
  private long openLine;

  /** The largest variable that the header declares or a literal has used. */
  private int variables;

  private int clauses;
  private int xors;
  private long literals;
  private boolean sawComment;

  /** Where SATLIB's end mark stands, or 0. */
  private long percentLine;

  /** Where a lone 0 follows all the declared clauses, or 0. It is a clause only if more come. */
  private long strayZeroLine;

  Parser(
      Tokenizer tokens,
      Limits limits,
      ReadOptions options,
      Diagnostics diagnostics,
      StopSignal stop) {
    this.tokens = tokens;
    this.limits = limits;
    this.diagnostics = diagnostics;
    directives = new Directives(tokens, options, diagnostics, stop);
  }

  Formula parse() throws IOException {
    do {
      readLine();
    } while (tokens.nextLine());
    if (header == null) {
      throw error(sawComment ? Mistakes.NO_HEADER + ", only comments" : "the file is empty");
    }
    if (isOpen()) {
      closeAtEnd(header);
    }
    checkClauseCount(header);
    formula.variables(variables);
    directives.finish(header, variables, formula);
    return formula.build();
  }

  private void readLine() throws IOException {
    boolean atStart = true;
    for (int next = tokens.peek(); next != Tokenizer.LINE_END; next = tokens.peek()) {
      long literal = tokens.integer();
      if (literal == Tokenizer.NO_INTEGER) {
        readOther(next, atStart);
      } else {
        readLiterals(literal);
      }
      atStart = false;
    }
  }

  /** Takes literals as far as a 0, the line's end or anything else. */
  private void readLiterals(long first) throws IOException {
    long literal = first;
    openLine = tokens.line();
    if (header == null) {
      throw error(Mistakes.clauseBeforeHeader(tokens));
    }
    while (literal != 0) {
      if (literal > variables || literal < -variables) {
        widen(header, literal);
      }
      if (++literals > limits.literals()) {
        throw error("more literals than the limit of " + limits.literals());
      }
      open.add((int) literal);
      tokens.peek();
      literal = tokens.integer();
      if (literal == Tokenizer.NO_INTEGER) {
        return;
      }
    }
    close(header);
  }

  private void widen(Header header, long literal) throws DimacsException {
    if (Math.abs(literal) > Formula.MAX_VARIABLES) {
      throw error(Mistakes.notLiteral(Long.toString(literal)));
    }
    if (variables == header.variables()) {
      diagnostics.warn(
          tokens.line(),
          "variable " + Math.abs(literal) + " is above the header's " + variables,
          "counting all variables up to the largest in a clause");
    }
    variables = (int) Math.abs(literal);
  }

  private void close(Header header) throws DimacsException {
    if ((!isOpen() || percentLine != 0 || strayZeroLine != 0) && isEndMark(header)) {
      return;
    }
    if (clauses + xors >= limits.clauses()) {
      throw error("more clauses than the limit of " + limits.clauses());
    }
    if (openIsXor) {
      formula.xor(open.toArray());
      xors++;
    } else {
      formula.clause(open.toArray());
      clauses++;
    }
    open.clear();
    openIsXor = false;
  }

  /** SATLIB's files end in "%" and "0", and some copies have lost the "%". */
  private boolean isEndMark(Header header) throws DimacsException {
    if (percentLine != 0) {
      if (isOpen()) {
        throw error("a clause after the '%' that ends the formula on line " + percentLine);
      }
      return true;
    }
    if (strayZeroLine != 0) {
      strayZeroLine = 0;
      formula.clause();
      clauses++;
    } else if (header.clauses() > 0 && clauses + xors == header.clauses()) {
      strayZeroLine = tokens.line();
      return true;
    }
    return false;
  }

  private void readOther(int next, boolean atStart) throws IOException {
    if (atStart && (next == 'c' || next == 'C')) {
      tokens.skipByte();
      sawComment = true;
      directives.readComment();
    } else if (tokens.take("c")) {
      directives.readComment();
    } else if (next == 'x' || next == 'X') {
      startXor();
    } else if (!atStart) {
      throw error(Mistakes.notLiteral(tokens.word()));
    } else if (tokens.take("p")) {
      readHeader();
    } else if (tokens.take("w")) {
      directives.readWeight();
    } else if (tokens.take("vp")) {
      directives.readShown();
    } else if (header != null && tokens.take("%")) {
      percentLine = tokens.line();
    } else {
      throw error(Mistakes.unknownLine(tokens, header != null));
    }
  }

  private void startXor() throws IOException {
    if (!tokens.take("x") && !tokens.takeBeforeNumber()) {
      throw error(Mistakes.unknownLine(tokens, header != null));
    }
    if (header == null) {
      throw error(Mistakes.NO_HEADER + " before the first XOR");
    }
    if (isOpen()) {
      throw error("an XOR starts, but the clause on line " + openLine + " has no closing 0");
    }
    openIsXor = true;
    openLine = tokens.line();
  }

  private void readHeader() throws IOException {
    Header read = Header.read(tokens, limits, diagnostics);
    if (header == null) {
      directives.checkHeader(read);
      header = read;
      variables = read.variables();
    } else if (!header.agreesWith(read)) {
      throw error("this header disagrees with the one on line " + header.line());
    }
  }

  /** The last clause may lack its 0, but only if the header shows that it is the last. */
  private void closeAtEnd(Header header) throws DimacsException {
    boolean isLast =
        clauses + xors + 1 == header.clauses() || clauses + (openIsXor ? 0 : 1) == header.clauses();
    if (!isLast || open.isEmpty()) {
      throw diagnostics.error(
          openLine,
          "the file ends inside clause "
              + (clauses + xors + 1)
              + " of the header's "
              + header.clauses()
              + ": it is cut short, or a closing 0 is missing");
    }
    if (openLine == tokens.line()) {
      diagnostics.warnOfOpenEnd(openLine, "the last clause");
    }
    close(header);
  }

  /** Tools differ on whether the header's number includes the XORs. */
  private void checkClauseCount(Header header) throws DimacsException {
    if (strayZeroLine != 0) {
      diagnostics.warn(
          strayZeroLine,
          "a lone 0 follows the header's " + header.clauses() + " clauses",
          "taking it for an end mark, not an empty clause");
    }
    int found = clauses + xors;
    if (found != header.clauses() && clauses != header.clauses()) {
      diagnostics.warn(
          header.line(),
          "the header declares "
              + header.clauses()
              + " clauses, but the file has "
              + found
              + (found < header.clauses() ? " and may be cut short" : ""),
          "counting with those in the file");
    }
  }

  private boolean isOpen() {
    return !open.isEmpty() || openIsXor;
  }

  private DimacsException error(String cause) {
    return diagnostics.error(tokens.line(), cause);
  }
}
