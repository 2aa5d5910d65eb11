package org.roundmc.internal.sweep.plan;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.sweep.store.Text;

/** The numbers in a sweep's options, read the same way in every locale. */
final class Numbers {
  private static final int MOST_SEEDS = 1_000_000;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");
  private static final Pattern SIZE =
      Pattern.compile("([0-9]{1,6}(?:\\.[0-9]{1,9})?) ?([mgt])(?:i?b)?");
  private static final Pattern SEEDS = Pattern.compile("(-?[0-9]+)(?:\\.\\.(-?[0-9]+))?");

  private Numbers() {}

  static double decimal(String option, String text, String example) {
    if (!DECIMAL.matcher(text).matches()) {
      throw refusal(option, "a number such as " + example, text);
    }
    return Double.parseDouble(text);
  }

  static int cores(String text) {
    if (!text.matches("[0-9]{1,6}")) {
      throw refusal("cores", "a whole number", text);
    }
    return Integer.parseInt(text);
  }

  static long bytes(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw refusal("memory", "a size such as 4g, 1.5g or 512m", text);
    }
    long unit = 1L << (20 + 10 * "mgt".indexOf(size.group(2)));
    return new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(unit)).longValue();
  }

  /** Reads 1,2,3 and 1..10. */
  static List<Long> seeds(String text) {
    Set<Long> seeds = new LinkedHashSet<>();
    UsageException refusal =
        refusal("seeds", "up to a million 64-bit integers, such as 1,2,3 or 1..10", text);
    for (String part : text.split(",", -1)) {
      Matcher range = SEEDS.matcher(part.strip());
      if (!range.matches()) {
        throw refusal;
      }
      try {
        long first = Long.parseLong(range.group(1));
        long more =
            range.group(2) == null ? 0 : Math.subtractExact(Long.parseLong(range.group(2)), first);
        if (more < 0 || more >= MOST_SEEDS - seeds.size()) {
          throw refusal;
        }
        for (long i = 0; i <= more; i++) {
          seeds.add(first + i);
        }
      } catch (NumberFormatException | ArithmeticException e) {
        throw refusal;
      }
    }
    return List.copyOf(seeds);
  }

  private static UsageException refusal(String option, String expected, String text) {
    return new UsageException(option + " must be " + expected + ", not " + Text.quote(text));
  }
}
