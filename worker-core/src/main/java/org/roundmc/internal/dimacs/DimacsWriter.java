package org.roundmc.internal.dimacs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.Map;
import org.roundmc.Formula;
import org.roundmc.internal.weight.Weight;

/**
 * Writes a formula as DIMACS that has the same count for roundmc and for ApproxMC. ApproxMC 4.3.0
 * takes {@code x} lines, from any writer, only with {@code --arjun 0}.
 */
public final class DimacsWriter {
  private static final int CHUNK = 1 << 15;

  private final OutputStream out;
  private final StringBuilder text = new StringBuilder();

  private DimacsWriter(OutputStream out) {
    this.out = out;
  }

  /** Flushes {@code out}, and leaves it open. */
  public static void write(Formula formula, OutputStream out) throws IOException {
    new DimacsWriter(out).write(formula);
    out.flush();
  }

  private void write(Formula formula) throws IOException {
    text.append(formula.isProjected() ? "c t p" : "c t ");
    text.append(formula.isWeighted() ? "wmc\n" : "mc\n");
    text.append("p cnf ").append(formula.variables()).append(' ');
    text.append(formula.clauseCount() + formula.xorCount()).append('\n');
    // Before the clauses, so that a file which loses its end is seen to be short.
    if (formula.isProjected()) {
      line("c p show ", formula.projection());
    }
    BigInteger multiplier = formula.multiplier();
    BigInteger divisor = formula.weights().divisor();
    if (!divisor.equals(BigInteger.ONE)) {
      text.append("c MUST MULTIPLY BY ").append(multiplier).append('/').append(divisor);
      text.append(" 0\n");
    } else if (!multiplier.equals(BigInteger.ONE)) {
      // ApproxMC reads "2**k" as 2, and complains without the closing 0.
      text.append("c MUST MULTIPLY BY ").append(multiplier).append(" 0\n");
    }
    for (Map.Entry<Integer, Weight> entry : formula.weights().byVariable().entrySet()) {
      line("c p weight " + entry.getKey() + " " + entry.getValue().ofTrue() + " ");
      line("c p weight " + -entry.getKey() + " " + entry.getValue().ofFalse() + " ");
    }
    for (int i = 0; i < formula.clauseCount(); i++) {
      line("", formula.clause(i));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      line("x ", formula.xor(i));
    }
    drain();
  }

  private void line(String start, int... numbers) throws IOException {
    text.append(start);
    for (int number : numbers) {
      text.append(number).append(' ');
      if (text.length() >= CHUNK) {
        drain();
      }
    }
    text.append("0\n");
  }

  private void drain() throws IOException {
    out.write(text.toString().getBytes(US_ASCII));
    text.setLength(0);
  }
}
