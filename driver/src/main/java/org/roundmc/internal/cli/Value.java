package org.roundmc.internal.cli;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.files.LocalPlace;
import org.roundmc.internal.files.Place;
import picocli.CommandLine.Model.ArgSpec;

/**
 * What the command line gave for one option. It is read the same in every locale, and a value that
 * cannot be read gets a {@link UsageException} that says what to write.
 */
final class Value {
  private final String name;
  private final ArgSpec spec;

  Value(String name, ArgSpec spec) {
    this.name = name;
    this.spec = spec;
  }

  String name() {
    return name;
  }

  boolean isGiven() {
    return spec.getValue() != null && !Boolean.FALSE.equals(spec.getValue());
  }

  String text(String otherwise) {
    return isGiven() ? spec.getValue() : otherwise;
  }

  /** Of an option that may be repeated. */
  List<String> texts() {
    return isGiven() ? spec.getValue() : List.of();
  }

  double decimal(double otherwise) {
    if (!isGiven()) {
      return otherwise;
    }
    BigDecimal value = parse(text(""));
    if (value == null || Double.isInfinite(value.doubleValue())) {
      throw refusal("is not a number; write " + advice(text("")));
    }
    return value.doubleValue();
  }

  long whole(long otherwise) {
    try {
      return isGiven() ? Long.parseLong(text("")) : otherwise;
    } catch (NumberFormatException e) {
      throw refusal("is not a whole number of at most 64 bits");
    }
  }

  <E extends Enum<E>> E choice(E otherwise) {
    if (!isGiven()) {
      return otherwise;
    }
    StringJoiner labels = new StringJoiner(", ");
    for (E choice : otherwise.getDeclaringClass().getEnumConstants()) {
      if (choice.name().equalsIgnoreCase(text(""))) {
        return choice;
      }
      labels.add(choice.name().toLowerCase(Locale.ROOT));
    }
    throw refusal("is not one of " + labels);
  }

  /** A path or a Hadoop URI. */
  Place place() {
    try {
      return Place.of(text(""));
    } catch (InvalidPathException e) {
      throw refusal("is not a file name in this locale; try LC_ALL=C.UTF-8");
    }
  }

  Path path() {
    if (place() instanceof LocalPlace local) {
      return local.path();
    }
    throw refusal("is a URI, and this option takes only a path");
  }

  UsageException refusal(String reason) {
    return new UsageException(name + ": '" + text("") + "' " + reason);
  }

  private static String advice(String text) {
    String pointed = text.replace(',', '.').strip();
    if (pointed.endsWith("%")) {
      BigDecimal percent = parse(pointed.substring(0, pointed.length() - 1).strip());
      if (percent != null && Math.abs((long) percent.scale()) < 100) {
        return percent.movePointLeft(2).stripTrailingZeros().toPlainString();
      }
    } else if (text.contains(",") && parse(pointed) != null) {
      return pointed + ", with a decimal point";
    }
    return "one such as 60, 0.05 or 1e-3, with no unit";
  }

  private static @Nullable BigDecimal parse(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
