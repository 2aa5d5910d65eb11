package org.roundmc.internal.sweep.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Interval;

/** What a counter printed, in the Model Counting Competition's format or in ApproxMC's. */
final class CounterOutput {
  private static final int LONGEST_LINE = 1 << 24;
  private static final int MOST_DIGITS = 1_000_000;
  private static final String DECIMAL = "\\d{1,99}(?:\\.\\d{0,99})?(?:[eE][+-]?\\d{1,6})?";
  private static final Pattern COMPETITION =
      Pattern.compile(
          "c s (exact|approx) +\\S+ +(?:int|float|prec-sci|frac) +"
              + "(-?\\d++(?:/0*+[1-9]\\d*+|(?:\\.\\d*+)?(?:[eE][+-]?\\d{1,8})?))");
  private static final Pattern WEIGHTED_TYPE = Pattern.compile("c s type +(?:wmc|pwmc|wpmc)");
  private static final Pattern SOLUTION = Pattern.compile("s p?mc +(\\d++)");
  private static final Pattern PRODUCT =
      Pattern.compile(
          "(?:c )?(?:\\[appmc\\] )?Number of solutions is: (\\d{1,9999})"
              + "(?:\\*2\\*\\*| x 2\\^)(\\d{1,7})(?:\\*(\\d{1,99999}))?");
  private static final Pattern GUARANTEE =
      Pattern.compile("c s pac guarantees epsilon: *(" + DECIMAL + ")(?: .*)?");
  private static final String BOUND = "(-?\\d++|-?\\d(?:\\.\\d{1,19})?[eE][+-]?\\d{1,8})";
  private static final Pattern BOUNDS =
      Pattern.compile(
          "c o the true count lies between " + BOUND + " and " + BOUND + " with probability .*");
  private static final Pattern GUESS = Pattern.compile("c o a guess, with no guarantee: " + BOUND);
  private static final Pattern NO_MEMORY =
      Pattern.compile("(?i)OutOfMemoryError|bad_alloc|out of memory|cannot allocate memory");

  /** A count, and whether the counter says that it is exact. */
  record Answer(Count count, boolean exact) {}

  // A counter may print several forms. They are listed from the most telling to the least.
  private @Nullable Matcher competition;
  private boolean unsatisfiable;
  private @Nullable Count solution;
  private @Nullable Matcher product;

  private @Nullable Matcher bounds;
  private @Nullable String guess;
  private boolean unknown;

  private boolean weighted;
  private double epsilon = Double.NaN;
  private boolean outOfMemory;
  private String lastComplaint = "";

  static CounterOutput read(Path stdout, Path stderr) throws IOException {
    CounterOutput output = new CounterOutput();
    forEachLine(stdout, output::readResult);
    forEachLine(stderr, output::readComplaint);
    return output;
  }

  @Nullable Answer answer() {
    if (competition != null) {
      return answer(competition.group(2), competition.group(1).equals("exact"));
    }
    if (unsatisfiable) {
      return new Answer(new Count("0"), true);
    }
    if (solution != null) {
      return new Answer(solution, false);
    }
    if (product != null) {
      BigInteger factor = new BigInteger(product.group(3) == null ? "1" : product.group(3));
      BigInteger cell = new BigInteger(product.group(1)).multiply(factor);
      return new Answer(
          new Count(cell.shiftLeft(Integer.parseInt(product.group(2))).toString()), false);
    }
    return null;
  }

  /** A number that cannot be one of models shows weights, even with no line that says so. */
  private Answer answer(String number, boolean exact) {
    Count count = new Count(number);
    if (!weighted && !count.isWeighted()) {
      return new Answer(count, exact);
    }
    double log10 = count.log10();
    boolean models = count.roughly().signum() == 0 || (log10 >= 0 && log10 < MOST_DIGITS);
    if (weighted || number.contains("/") || !models) {
      return new Answer(Count.weighted(number), exact);
    }
    // A count of models in floating point has lost digits, even from an exact counter.
    return new Answer(
        new Count(count.roughly().setScale(0, RoundingMode.HALF_UP).toPlainString()), false);
  }

  /** The bounds in roundmc's comments. Only the verdict after a guess shows that it is whole. */
  @Nullable Interval interval() {
    if (bounds == null) {
      return null;
    }
    return new Interval(
        bound(bounds.group(1)).fitting(false),
        bound(bounds.group(2)).fitting(true),
        guess == null || !unknown ? null : bound(guess).fitting(false));
  }

  private Count bound(String number) {
    return weighted ? Count.weighted(number) : new Count(number);
  }

  /** The tolerance that the counter printed, else the given one. */
  double epsilonOr(double asked) {
    return epsilon <= 1e12 ? epsilon : asked;
  }

  boolean saysOutOfMemory() {
    return outOfMemory;
  }

  /** The last line on stderr, which usually says why a counter failed. */
  String lastComplaint() {
    return lastComplaint;
  }

  private void readResult(String line) {
    Matcher match = COMPETITION.matcher(line);
    if (match.matches()) {
      competition = match;
    } else if (match.usePattern(WEIGHTED_TYPE).matches()) {
      weighted = true;
    } else if (match.usePattern(SOLUTION).matches()) {
      solution = new Count(match.group(1));
    } else if (match.usePattern(PRODUCT).matches()) {
      product = match;
    } else if (match.usePattern(GUARANTEE).matches()) {
      epsilon = Double.parseDouble(match.group(1));
    } else if (match.usePattern(BOUNDS).matches()) {
      bounds = match;
    } else if (match.usePattern(GUESS).matches()) {
      guess = match.group(1);
    } else if (line.equals("s UNKNOWN")) {
      unknown = true;
    } else if (line.equals("s UNSATISFIABLE")) {
      unsatisfiable = true;
    } else {
      outOfMemory |= NO_MEMORY.matcher(line).find();
    }
  }

  private void readComplaint(String line) {
    outOfMemory |= NO_MEMORY.matcher(line).find();
    lastComplaint = line;
  }

  /** Skips empty lines and endless ones: the start of a count must not pass for the count. */
  private static void forEachLine(Path file, Consumer<String> lines) throws IOException {
    try (Reader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      StringBuilder line = new StringBuilder();
      int next;
      do {
        next = in.read();
        if (next == '\n' || next < 0) {
          String text = line.length() < LONGEST_LINE ? line.toString().strip() : "";
          if (!text.isEmpty()) {
            lines.accept(text);
          }
          line.setLength(0);
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) next);
        }
      } while (next >= 0);
    }
  }
}
