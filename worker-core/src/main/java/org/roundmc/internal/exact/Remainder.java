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
 */
public record Remainder(List<Level> levels) implements Serializable {
  /** One node of the search; the numbers are written as words by {@link Tally}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Level(long[] sum, List<Piece> terms, long[] product, List<Piece> factors)
      implements Serializable {}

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
   * The same while pieces are unfinished.
   *
   * @param outlooks null for a branch that has not begun
   */
  Outlook outlook(Tally scratch, Function<Piece, @Nullable Outlook> outlooks) {
    Outlook below = Outlook.ONE;
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level level = levels.get(i);
      below = below.times(Outlook.of(read(scratch, level.product).log2()));
      for (Piece factor : level.factors) {
        below = below.times(Objects.requireNonNull(outlooks.apply(factor)));
      }
      for (Piece term : level.terms) {
        below = below.plus(Objects.requireNonNullElse(outlooks.apply(term), below.sibling()));
      }
      below = below.plus(Outlook.of(read(scratch, level.sum).log2()));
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
