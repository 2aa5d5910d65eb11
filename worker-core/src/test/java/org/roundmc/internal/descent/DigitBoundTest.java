package org.roundmc.internal.descent;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.Formula;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;

class DigitBoundTest {
  @Test
  void itIsNeverBelowTheCount() {
    int close = 0;
    for (int seed = 0; seed < 600; seed++) {
      Formula formula = Cases.of(seed < 450 ? 3 * seed + 1 : seed);
      double truth = Cases.log2Count(formula);
      double bound = bound(formula);
      assertTrue(bound >= truth - 1e-9, "seed " + seed + ": " + bound + " for " + truth);
      close += bound < truth + 1.5 ? 1 : 0;
    }
    assertTrue(close > 50, close + " were close");
  }

  @Test
  void permutationsGetLittleMoreThanTheirFactorial() {
    double factorial = 1;
    for (int n = 3; n <= 30; n++) {
      factorial += Log2.of(n);
      double above = bound(OneHot.permutations(n)) - factorial;
      assertTrue(above >= 0 && above < 2, n + ": " + above);
    }
  }

  /** The counts are those of A002860 in the OEIS. One digit for each cell gives 257 bits at 9. */
  @ParameterizedTest
  @CsvSource({"3, 12, 9", "5, 161280, 28", "9, 5.524751496e27, 126"})
  void latinSquaresGainFromBothCrossings(int order, double count, double most) {
    double bound = bound(OneHot.latinSquares(order));
    assertTrue(bound >= Log2.of(count) && bound < most, "" + bound);
  }

  private static double bound(Formula formula) {
    return DigitBound.of(new Tree(formula, new int[0], NEVER), new Meter(NEVER));
  }
}
