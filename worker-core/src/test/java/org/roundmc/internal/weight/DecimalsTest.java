package org.roundmc.internal.weight;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "0.5, 5e-1",
    "1000, 1e+3",
    "0.12345678901234565, 1.234567890123456e-1",
    "0.12345678901234575, 1.234567890123458e-1",
    "-9.9999999999999995e-70000, -1e-69999"
  })
  void noiseFromTheOrderOfWorkDecidesNoTie(BigDecimal value, String printed) {
    BigInteger factor = BigInteger.valueOf(3).pow(500);
    BigInteger count = value.unscaledValue().multiply(factor);
    BigInteger divisor = BigInteger.TEN.pow(value.scale()).multiply(factor);
    for (int sign = -1; sign <= 1; sign++) {
      BigInteger noisy = count.add(count.shiftRight(100).multiply(BigInteger.valueOf(sign)));
      assertEquals(printed, Decimals.scientific(Decimals.nearest(noisy, divisor)));
    }
  }

  @Test
  void boundsAreRoundedOutward() {
    BigInteger three = BigInteger.valueOf(3);
    assertEquals(new BigDecimal("0.6666666666666666"), Decimals.below(BigInteger.TWO, three));
    assertEquals(new BigDecimal("0.3333333333333334"), Decimals.above(BigInteger.ONE, three));
  }
}
