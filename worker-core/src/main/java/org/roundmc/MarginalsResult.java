package org.roundmc;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.CountResult.Status;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.questions.Marginals;
import org.roundmc.internal.questions.Marginals.Answer;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;

/**
 * A formula's count under each of some queries. It is immutable.
 *
 * <p>With probability at least 1 − δ, any one count and the total are both within a factor 1 + ε of
 * the truth. One that was cut short keeps the counts that were finished.
 */
public final class MarginalsResult {
  /**
   * The answer to one query.
   *
   * @param literals the query; for a variable, its positive literal
   * @param count of the models in which they all hold
   * @param fraction its share of the total, to 16 digits; empty if either is unknown, or the total
   *     0
   */
  public record Marginal(
      List<Integer> literals, CountResult count, Optional<BigDecimal> fraction) {}

  private final Formula formula;
  private final Settings settings;
  private final Marginals found;
  private final @Nullable Status cutShort;

  MarginalsResult(Formula formula, Settings settings, Marginals found, @Nullable Status cutShort) {
    this.formula = formula;
    this.settings = settings;
    this.found = found;
    this.cutShort = cutShort;
  }

  /** {@return how it ended: {@code EXACT} only if every count is} */
  public Status status() {
    return cutShort != null ? cutShort : found.isExact() ? Status.EXACT : Status.APPROXIMATE;
  }

  /** {@return the count under the assumptions alone} */
  public CountResult total() {
    return result(found.total());
  }

  /** {@return the answers, in the order of the queries} */
  public List<Marginal> marginals() {
    // Made on demand, since long weights make each count a long integer.
    return new AbstractList<>() {
      @Override
      public Marginal get(int index) {
        Answer answer = found.get(index);
        return new Marginal(
            Arrays.stream(found.queries().get(index)).boxed().toList(),
            result(answer),
            Optional.ofNullable(answer).map(found::fraction));
      }

      @Override
      public int size() {
        return found.queries().size();
      }
    };
  }

  /** {@return a summary for people, whose form may change} */
  @Override
  public String toString() {
    return status() + ", " + found.queries().size() + " marginals";
  }

  private CountResult result(@Nullable Answer answer) {
    boolean unrounded = settings.effort().isUnrounded();
    if (answer == null) {
      Outcome none = Outcome.unknown(Outcome.Status.STOPPED);
      return new CountResult(formula, Objects.requireNonNull(cutShort), none, unrounded);
    }
    if (answer.isExact()) {
      return new CountResult(formula, Status.EXACT, Outcome.exact(answer.count()), unrounded);
    }
    BigDecimal count = new BigDecimal(answer.count());
    BigDecimal factor = BigDecimal.ONE.add(BigDecimal.valueOf(settings.epsilon()));
    Bounds bounds =
        new Bounds(
            count.divide(factor, 0, RoundingMode.FLOOR).toBigInteger(),
            count.multiply(factor).setScale(0, RoundingMode.CEILING).toBigInteger());
    Outcome estimate =
        new Outcome(Outcome.Status.APPROX, null, answer.count(), bounds, null, List.of());
    return new CountResult(formula, Status.APPROXIMATE, estimate, unrounded);
  }
}
