package org.roundmc.internal.questions;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.weight.Decimals;

/**
 * A formula's count, and its count under each of some queries, as far as they are known. Numbers
 * are integers over the weights' divisor. One thread fills it, and any may read it.
 */
public final class Marginals {
  /** A count that is exact, or else within the tolerance. */
  public record Answer(BigInteger count, boolean isExact) implements Serializable {
    static final Answer ZERO = new Answer(BigInteger.ZERO, true);

    Answer times(BigInteger factor) {
      return factor.signum() == 0 ? ZERO : new Answer(count.multiply(factor), isExact);
    }
  }

  private record Known(Answer total, IntFunction<@Nullable Answer> byQuery) {}

  private final List<int[]> queries;
  private volatile @Nullable Known known;

  /** Each query is DIMACS literals of counted variables. */
  public Marginals(List<int[]> queries) {
    this.queries = queries;
  }

  /** Each counted variable is a query. */
  public static Marginals ofVariables(Formula formula) {
    return new Marginals(Arrays.stream(formula.projection()).mapToObj(v -> new int[] {v}).toList());
  }

  public List<int[]> queries() {
    return queries;
  }

  public @Nullable Answer total() {
    Known now = known;
    return now == null ? null : now.total();
  }

  /** An estimate is never above the total. */
  public @Nullable Answer get(int query) {
    Known now = known;
    Answer answer = now == null ? null : now.byQuery().apply(query);
    return now == null || answer == null || answer.isExact()
        ? answer
        : new Answer(answer.count().min(now.total().count()), false);
  }

  /** Whether all that is known is exact. */
  public boolean isExact() {
    return Stream.concat(Stream.of(total()), IntStream.range(0, queries.size()).mapToObj(this::get))
        .allMatch(answer -> answer == null || answer.isExact());
  }

  /** Its share of the total; null unless that is known, and not 0. */
  public @Nullable BigDecimal fraction(Answer answer) {
    Answer total = total();
    if (total == null || total.count().signum() == 0) {
      return null;
    }
    BigDecimal share = Decimals.nearest(answer.count(), total.count());
    return total.isExact() ? share : share.min(BigDecimal.ONE);
  }

  void set(Answer total, IntFunction<@Nullable Answer> byQuery) {
    known = new Known(total, byQuery);
  }
}
