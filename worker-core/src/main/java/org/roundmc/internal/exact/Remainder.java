package org.roundmc.internal.exact;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A count in terms of the pieces that are still to count. Each level stands for
 *
 * <pre>sum + Σ terms + product × Π factors × (the next level, or 1 after the last)</pre>
 *
 * @param costs one for each level
 */
public record Remainder(List<Level> levels, List<Cost> costs) implements Serializable {
  /** One node of the search; the numbers are written as words by {@link Tally}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Level(long[] sum, List<Piece> terms, long[] product, List<Piece> factors)
      implements Serializable {}

  /**
   * The work on one level, without that on the next.
   *
   * @param sum the steps that found its sum
   * @param product those that found its product
   * @param assigned how many literals its first branch assigned
   */
  public record Cost(long sum, long product, int assigned) implements Serializable {
    /** For a journal without costs, whose nodes then count alike. */
    static final Cost UNKNOWN = new Cost(0, 1, 1);
  }

  /** Those nearest the root, which tend to be the largest, come first. */
  List<Piece> pieces() {
    return levels.stream()
        .flatMap(level -> Stream.concat(level.terms.stream(), level.factors.stream()))
        .toList();
  }

  /** The count, given those of the pieces. */
  Tally value(Supplier<Tally> fresh, Function<Piece, Tally> counts) {
    Tally below = null;
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level level = levels.get(i);
      Tally product = read(fresh.get(), level.product);
      if (below != null) {
        product.multiply(below);
      }
      level.factors.forEach(piece -> product.multiply(counts.apply(piece)));
      product.add(read(fresh.get(), level.sum));
      level.terms.forEach(piece -> product.add(counts.apply(piece)));
      below = product;
    }
    return Objects.requireNonNull(below);
  }

  /**
   * The same for what is known before the end.
   *
   * @param outlooks null for a branch that has not begun
   * @param finished whether all pieces are, so that the growth can learn from them
   */
  Outlook outlook(
      Tally scratch, Function<Piece, @Nullable Outlook> outlooks, Growth growth, boolean finished) {
    Outlook below = Outlook.ONE;
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level level = levels.get(i);
      Cost cost = costs.get(i);
      Outlook branch = below.times(Outlook.of(read(scratch, level.product).log2(), cost.product));
      for (Piece factor : level.factors) {
        branch = branch.times(Objects.requireNonNull(outlooks.apply(factor)));
      }
      // A level has a sum or one term, as it is in its last branch or its first.
      boolean last = level.terms.isEmpty();
      Outlook first = last ? Outlook.of(read(scratch, level.sum).log2(), cost.sum) : branch;
      Outlook second = last ? branch : outlooks.apply(level.terms.get(0));
      if (finished && second != null) {
        growth.learn(first.spent(), second.spent(), cost.assigned);
      }
      below = first.plus(second, growth.ratio(cost.assigned));
    }
    return below;
  }

  static long[] words(Tally count) {
    long[] words = new long[count.words()];
    count.write(words, 0);
    return words;
  }

  private static Tally read(Tally count, long[] words) {
    count.read(words, 0, words.length);
    return count;
  }
}
