package org.roundmc.internal.output;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;

/**
 * All that is printed about one count.
 *
 * @param input null if the count was stopped while reading
 * @param reduced null unless preprocessing ran to its end
 * @param hasWeightlessModel whether a weighted formula has a model although its count is 0
 * @param phases in the order of their first turns
 * @param choice which method {@code auto} committed to and why, if it did
 */
public record CountReport(
    String version,
    Settings settings,
    @Nullable Input input,
    @Nullable Size reduced,
    Outcome outcome,
    boolean hasWeightlessModel,
    List<Phase> phases,
    @Nullable String choice,
    double seconds) {

  /**
   * The formula as it was read.
   *
   * @param divisor of the outcome's numbers; null without weights
   */
  public record Input(
      Size size,
      boolean projected,
      @Nullable BigInteger divisor,
      @Nullable String sha256,
      List<String> warnings,
      List<Integer> assumptions) {}

  Spelling spelling() {
    return new Spelling(input == null ? null : input.divisor(), outcome.count() == null);
  }

  /** The count as a fraction, if that was asked for. */
  @Nullable String fraction() {
    BigInteger count = outcome.count();
    return count != null && settings.effort().isUnrounded() ? spelling().fraction(count) : null;
  }

  List<String> warnings() {
    return input == null ? List.of() : input.warnings();
  }

  List<Integer> assumptions() {
    return input == null ? List.of() : input.assumptions();
  }

  /** The comment line that names them, if there are any. */
  String assumed() {
    String literals = assumptions().stream().map(l -> " " + l).collect(Collectors.joining());
    return literals.isEmpty() ? "" : "c o assuming" + literals + "\n";
  }
}
