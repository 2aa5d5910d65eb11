package org.roundmc.internal.output;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.weight.Decimals;

/** The result as Ganak 2.8 prints it. */
public final class GanakOutput {
  private static final int DIGITS = 9;
  private static final int DIGITS_OF_ARB_FLOAT = 16;

  private GanakOutput() {}

  /**
   * The whole output.
   *
   * @param mode Ganak's 0, 1 or 7. Where the report has no fraction, 1 gives the line of Ganak 2.4
   * @param bits the precision that was asked for, which names mode 7's line
   */
  public static String render(CountReport report, long mode, long bits, boolean comments) {
    TextOutput text = new TextOutput(report, comments);
    BigInteger count = report.outcome().count();
    if (count == null) {
      return text.competition();
    }
    CountReport.Input input = Objects.requireNonNull(report.input());
    BigInteger divisor = Objects.requireNonNullElse(input.divisor(), BigInteger.ONE);
    Spelling spelling = report.spelling();
    text.add(String.format(Locale.ROOT, "c o Total time [Arjun+GANAK]: %.2f", report.seconds()));
    // Ganak says so of weights that cancel too.
    text.add(count.signum() == 0 ? "s UNSATISFIABLE" : "s SATISFIABLE");
    text.add("c s type " + (input.projected() ? "p" : "") + (mode == 0 ? "mc" : "wmc"));
    text.add(
        (count.signum() < 0 ? "c s neglog10-estimate " : "c s log10-estimate ")
            + (count.signum() == 0
                ? "-inf"
                : asInC(new BigDecimal(spelling.log10(count)), DIGITS)));
    boolean exact = report.outcome().status() == Status.EXACT;
    String result = exact ? "c s exact " : "c s approx ";
    String rounded = asInC(Decimals.nearest(count, divisor, DIGITS), DIGITS);
    String fraction = mode == 0 ? null : report.fraction();
    if (mode == 0) {
      text.add(result + "arb int " + count);
    } else if (fraction != null) {
      text.add("c o exact quadruple float " + rounded);
      text.add(result + "arb frac " + fraction);
    } else if (mode == 1) {
      BigDecimal longer = Decimals.nearest(count, divisor, DIGITS_OF_ARB_FLOAT);
      text.add(result + "arb float " + asInC(longer, DIGITS_OF_ARB_FLOAT));
    } else {
      text.add(result + precisionName(bits) + " float " + rounded);
    }
    text.add(exact ? "c s pac guarantees epsilon: 0 delta: 0" : text.guarantee());
    return text.toString();
  }

  private static String precisionName(long bits) {
    if (bits > 64) {
      return bits > 128 ? "octuple" : "quadruple";
    }
    return bits > 32 ? "double" : bits > 16 ? "single" : "half";
  }

  /** Such as 1.25000000e-03. */
  private static String asInC(BigDecimal value, int digits) {
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
  }
}
