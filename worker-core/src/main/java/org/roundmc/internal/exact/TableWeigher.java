package org.roundmc.internal.exact;

import java.util.Arrays;
import org.roundmc.internal.util.Literals;

/**
 * Adds up the weights of a truth table's models, by halving it on one weighted variable after
 * another. An empty half costs nothing, and two equal halves cost one.
 */
final class TableWeigher {
  /** Turns of inner loops so far. */
  long operations;

  private final Arithmetic numbers;
  private final long[] table;
  private final int[] members;
  private final Tally[] halves;
  private int unweighted;

  /** The table's variables are in {@code members} by position. */
  TableWeigher(Arithmetic numbers, long[] table, int[] members) {
    this.numbers = numbers;
    this.table = table;
    this.members = members;
    halves = new Tally[members.length];
    Arrays.setAll(halves, position -> numbers.zero());
  }

  /** For a table over so many positions, of which the first have no weights. */
  void weigh(int positions, int withoutWeights, Tally sum) {
    unweighted = withoutWeights;
    weighBlock(positions, 0, sum);
  }

  /** A block is the 2^positions bits from a multiple of that on. */
  private void weighBlock(int positions, int from, Tally sum) {
    if (positions == unweighted) {
      long models = 0;
      for (int w = 0; w < words(positions); w++) {
        models += Long.bitCount(word(positions, from, w));
      }
      sum.set(models);
      return;
    }
    int rest = positions - 1;
    int upper = from + (1 << rest);
    long ifFalse = 0;
    long ifTrue = 0;
    long differ = 0;
    for (int w = 0; w < words(rest); w++) {
      ifFalse |= word(rest, from, w);
      ifTrue |= word(rest, upper, w);
      differ |= word(rest, from, w) ^ word(rest, upper, w);
    }
    operations += 2L * Arithmetic.OPERATIONS + words(rest);
    int variable = members[rest];
    weighBlock(rest, ifFalse == 0 ? upper : from, sum);
    if (differ == 0) {
      sum.multiply(numbers.ofFree(variable));
      return;
    }
    sum.multiply(numbers.ofLiteral(Literals.of(variable, ifFalse == 0)));
    if (ifFalse != 0 && ifTrue != 0) {
      weighBlock(rest, upper, halves[rest]);
      halves[rest].multiply(numbers.ofLiteral(2 * variable));
      sum.add(halves[rest]);
    }
  }

  private static int words(int positions) {
    return 1 << Math.max(0, positions - 6);
  }

  private long word(int positions, int from, int index) {
    long word = table[(from >> 6) + index];
    return positions >= 6 ? word : (word >>> from) & ((1L << (1 << positions)) - 1);
  }
}
