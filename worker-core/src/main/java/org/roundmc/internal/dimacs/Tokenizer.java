package org.roundmc.internal.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;

/**
 * Cuts text into lines, words and numbers, straight from the bytes. {@link #peek} keeps the next
 * {@link #LOOKAHEAD} bytes in the buffer, so a token is examined in place and taken only if it
 * fits.
 */
final class Tokenizer {
  /** What {@link #peek} returns at the end of a line, and at the end of the text. */
  static final int LINE_END = '\n';

  /** What {@link #integer} returns for a word that is no integer, or is too long for a long. */
  static final long NO_INTEGER = Long.MIN_VALUE;

  private static final int LOOKAHEAD = 64;
  private static final int MAX_DIGITS = 18;
  private static final int MAX_WORD = 40;
  private static final int CAPACITY = 1 << 15;

  private final Text text;

  /** A line feed always stands at {@code end}, so that no loop needs a second test. */
  private final byte[] buffer = new byte[CAPACITY + 1];

  private int position;
  private int end;

  /** From here on fewer than LOOKAHEAD bytes are left, and the text may have more. */
  private int refillAt;

  private long line = 1;

  Tokenizer(Text text) {
    this.text = text;
  }

  long line() {
    return line;
  }

  /** Skips blanks, and returns the next byte without taking it. */
  int peek() throws IOException {
    int at = position;
    if (at < refillAt) {
      int next = buffer[at];
      if (next == ' ') {
        position = ++at;
        next = buffer[at];
      }
      if (next > ' ' || next == LINE_END) {
        return next;
      }
    }
    return peekSlowly();
  }

  /** Takes the byte that {@link #peek} returned, which is no line end. */
  void skipByte() {
    position++;
  }

  /** Takes the word that {@link #peek} stopped at if it is an integer. "-0" is none. */
  long integer() {
    byte[] bytes = buffer;
    int at = position;
    int sign = bytes[at];
    if (sign == '-' || sign == '+') {
      at++;
    }
    int first = at;
    long value = 0;
    int next = bytes[at];
    while (next >= '0' && next <= '9') {
      value = 10 * value + (next - '0');
      next = bytes[++at];
    }
    if (at == first || at - first > MAX_DIGITS || (sign == '-' && value == 0)) {
      return NO_INTEGER;
    }
    if (next != ' ' && next != LINE_END && !endsWord(at)) {
      return NO_INTEGER;
    }
    position = at;
    return sign == '-' ? -value : value;
  }

  /** Takes the next word if it is this lower-case one, in any case. */
  boolean take(String word) throws IOException {
    if (!startsWith(word) || !endsWord(position + word.length())) {
      return false;
    }
    position += word.length();
    return true;
  }

  /** Takes the start of the next word if it is this lower-case text, in any case. */
  boolean takePrefix(String prefix) throws IOException {
    if (!startsWith(prefix)) {
      return false;
    }
    position += prefix.length();
    return true;
  }

  /** Takes the byte that {@link #peek} returned if a number is joined to it, as in "x1". */
  boolean takeBeforeNumber() {
    int next = buffer[position + 1];
    if (!isDigit(next) && next != '-' && next != '+') {
      return false;
    }
    position++;
    return true;
  }

  /** Whether a digit comes next, perhaps after a sign and a decimal point. */
  boolean atNumber() throws IOException {
    int next = peek();
    int at = next == '-' || next == '+' ? position + 1 : position;
    return isDigit(buffer[buffer[at] == '.' ? at + 1 : at]);
  }

  /** Takes the next word, or its start if it is long; empty at the end of a line. */
  String word() throws IOException {
    peek();
    int first = position;
    while (position - first < MAX_WORD && !endsWord(position)) {
      position++;
    }
    String word = new String(buffer, first, position - first, UTF_8);
    return endsWord(position) ? word : word + "...";
  }

  /** The start of what is left of this line, with a space for each blank. Nothing is taken. */
  String ahead() throws IOException {
    peek();
    StringBuilder rest = new StringBuilder();
    // A blank has up to three bytes.
    int limit = position + LOOKAHEAD - 3;
    for (int at = position; at < limit && buffer[at] != '\n' && buffer[at] != '\r'; ) {
      int blank = blankLength(at);
      rest.append(blank > 0 ? ' ' : (char) buffer[at]);
      at += Math.max(1, blank);
    }
    return rest.toString();
  }

  /** Takes this character if it comes next, with no blank before it. */
  boolean takeJoined(char c) {
    if (buffer[position] != c) {
      return false;
    }
    position++;
    return true;
  }

  /** Whether a blank or the line's end comes next. */
  boolean atWordEnd() {
    return endsWord(position);
  }

  /** Takes the digits that come next, with no blank before them, but at most {@code most}. */
  String digits(int most) throws IOException {
    StringBuilder digits = new StringBuilder();
    while (digits.length() < most && isDigit(buffer[position])) {
      digits.append((char) buffer[position++]);
      if (position >= refillAt) {
        refill();
      }
    }
    return digits.toString();
  }

  /** Takes what is left of this line, but at most so many bytes. */
  String rest(int most) throws IOException {
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    peek();
    while (rest.size() < most && buffer[position] != '\n' && buffer[position] != '\r') {
      rest.write(buffer[position++]);
      if (position >= refillAt) {
        refill();
      }
    }
    return rest.toString(UTF_8);
  }

  /** Goes to the end of this line. */
  void skipRest() throws IOException {
    byte[] bytes = buffer;
    while (true) {
      int at = position;
      while (bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
      }
      position = at;
      if (at < refillAt) {
        return;
      }
      refill();
    }
  }

  /** Whether the line end that {@link #peek} returned is the end of the text. */
  boolean atEnd() {
    return position == end;
  }

  /** Takes the line end that {@link #peek} returned; false if the text has ended instead. */
  boolean nextLine() {
    if (position == end) {
      return false;
    }
    if (buffer[position++] == '\r' && position < end && buffer[position] == '\n') {
      position++;
    }
    line++;
    return true;
  }

  static boolean isDigit(int next) {
    return next >= '0' && next <= '9';
  }

  private int peekSlowly() throws IOException {
    while (true) {
      if (position >= refillAt) {
        refill();
      }
      int blank = blankLength(position);
      if (blank == 0) {
        return buffer[position] == '\r' ? LINE_END : buffer[position] & 0xff;
      }
      position += blank;
    }
  }

  private boolean startsWith(String prefix) throws IOException {
    peek();
    for (int i = 0; i < prefix.length(); i++) {
      int next = buffer[position + i];
      if ((next >= 'A' && next <= 'Z' ? next + ('a' - 'A') : next) != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private boolean endsWord(int at) {
    return buffer[at] == '\n' || buffer[at] == '\r' || blankLength(at) > 0;
  }

  /** Blanks include what editors and web pages leave unseen, and the Ctrl-Z that ends DOS files. */
  private int blankLength(int at) {
    return switch (buffer[at] & 0xff) {
      case ' ', '\t', 0x0b, '\f', 0x1a, 0xa0 -> 1;
      case 0xc2 -> isByte(at + 1, 0xa0) ? 2 : 0;
      case 0xe2, 0xe3, 0xef -> isWideBlank(at) ? 3 : 0;
      default -> 0;
    };
  }

  /** The spaces of typography and of East Asian text, and the byte-order mark. */
  private boolean isWideBlank(int at) {
    if (at + 3 > end) {
      return false;
    }
    char c = new String(buffer, at, 3, UTF_8).charAt(0);
    return (c >= 0x2000 && c <= 0x200a) || c == 0x202f || c == 0x3000 || c == 0xfeff;
  }

  private boolean isByte(int at, int value) {
    return (buffer[at] & 0xff) == value;
  }

  private void refill() throws IOException {
    System.arraycopy(buffer, position, buffer, 0, end - position);
    end -= position;
    position = 0;
    int count = 0;
    while (end <= LOOKAHEAD && count >= 0) {
      count = text.read(buffer, end, CAPACITY - end, line);
      end += Math.max(0, count);
    }
    refillAt = count < 0 ? Integer.MAX_VALUE : end - LOOKAHEAD;
    buffer[end] = LINE_END;
  }
}
