package org.roundmc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.weight.Integers;

class FractionTest {
  /** So little effort leaves the work to the exact counter, which else rounds long weights. */
  @ParameterizedTest
  @EnumSource
  void aFractionIsThatOfEnumerationInLowestTerms(RandomWeights.Kind kind) {
    ModelCounter counter = ModelCounter.builder().fraction(true).effort(1e-9).threads(1).build();
    for (int seed = 0; seed < 40; seed++) {
      Formula formula = RandomWeights.on(RandomFormulas.mixed(seed, 12), kind, seed);
      BigInteger above = RandomWeights.count(formula);
      BigInteger below = formula.weights().divisor();
      BigInteger common = above.gcd(below);
      assertEquals(
          new CountResult.Fraction(above.divide(common), below.divide(common)),
          counter.count(formula).fraction().orElseThrow(),
          "seed " + seed);
    }
  }

  @Test
  void aCountThatMayHaveBeenRoundedHasNone() {
    Formula.Builder formula = Formula.builder().clause(1, 2);
    ModelCounter counter = ModelCounter.builder().build();
    assertEquals("3", counter.count(formula.build()).fraction().orElseThrow().toString());
    assertTrue(counter.count(formula.weight(1, BigDecimal.TEN).build()).fraction().isEmpty());
  }

  @Test
  void theQuickGcdIsThatOfTheJdk() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      BigInteger count = smooth(random).multiply(BigInteger.valueOf(random.nextInt(41) - 20));
      BigInteger divisor = smooth(random);
      assertEquals(count.gcd(divisor), Integers.gcd(count, divisor), count + " " + divisor);
    }
  }

  private static BigInteger smooth(Random random) {
    BigInteger product = BigInteger.ONE;
    for (int prime : new int[] {2, 3, 5, 7}) {
      product = product.multiply(BigInteger.valueOf(prime).pow(random.nextInt(70)));
    }
    return product;
  }
}
