package org.roundmc.internal.descent;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * What one descent found. Weights are logarithms, without the formula's multiplier.
 *
 * @param sum X, whose mean is at most the count
 * @param seen the weight of the distinct models that it met
 * @param fair whether it never ran out of steps, so that the mean is the count itself
 * @param whole whether it left out nothing, so that both are the count
 */
record Finding(double sum, double seen, boolean fair, boolean whole, long steps, Strata strata)
    implements Serializable {
  private static final int FIELDS = 5;

  /** The inverse of {@link #numbers}. */
  static Finding of(long[] numbers) {
    double[] mass =
        Arrays.stream(numbers).skip(FIELDS).mapToDouble(Double::longBitsToDouble).toArray();
    return new Finding(
        Double.longBitsToDouble(numbers[0]),
        Double.longBitsToDouble(numbers[1]),
        numbers[2] != 0,
        numbers[3] != 0,
        numbers[4],
        new Strata(mass));
  }

  long[] numbers() {
    return LongStream.concat(
            LongStream.of(
                Double.doubleToLongBits(sum),
                Double.doubleToLongBits(seen),
                fair ? 1 : 0,
                whole ? 1 : 0,
                steps),
            Arrays.stream(strata.toArray()).mapToLong(Double::doubleToLongBits))
        .toArray();
  }
}
