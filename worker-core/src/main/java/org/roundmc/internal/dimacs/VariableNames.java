package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The names that comments give to variables, as in feature models: {@code c 7 Logging}. */
public final class VariableNames {
  /** In bytes. A spreadsheet's cell holds more, and no name needs it. */
  private static final int LONGEST = 4096;

  /** A clause that was commented out. */
  private static final Pattern LITERALS = Pattern.compile("([-+0-9\\s]*\\s)?0");

  private final Map<Integer, String> byVariable = new HashMap<>();

  /** Nothing if no comment names it. */
  public Optional<String> of(int variable) {
    return Optional.ofNullable(byVariable.get(variable));
  }

  /** Reads a comment that starts with a digit. Kconfig's tools mark their own variables with $. */
  void read(Tokenizer tokens) throws IOException {
    String number = tokens.digits(9);
    tokens.takeJoined('$');
    String name = tokens.atWordEnd() ? tokens.rest(LONGEST).strip() : "";
    if (!name.isEmpty() && !LITERALS.matcher(name).matches()) {
      byVariable.put(Integer.valueOf(number), name);
    }
  }
}
