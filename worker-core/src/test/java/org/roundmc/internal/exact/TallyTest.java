package org.roundmc.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TallyTest {
  @Test
  void integersAgreeWithBigIntegerAcrossSignsAndWordBorders() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      BigInteger a = draw(random).multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1));
      BigInteger b = i % 9 == 0 ? a.negate() : draw(random).subtract(draw(random));
      Tally sum = of(a, IntegerTally::new);
      sum.add(of(b, IntegerTally::new));
      assertEquals(a.add(b), copy(sum, IntegerTally::new).value());
      assertEquals(a.add(b).signum() == 0, sum.isZero());
      Tally product = of(a, IntegerTally::new);
      product.multiply(of(b, IntegerTally::new));
      assertEquals(a.multiply(b), copy(product, IntegerTally::new).value());
    }
  }

  @Test
  void floatingPointKeepsAHundredAndTwentyBits() {
    Random random = new Random(2);
    for (int i = 0; i < 50_000; i++) {
      BigInteger a = draw(random);
      BigInteger b = draw(random);
      Tally sum = of(a, FloatTally::new);
      sum.add(of(b, FloatTally::new));
      assertClose(a.add(b), sum);
      Tally product = of(a, FloatTally::new);
      product.multiply(of(b, FloatTally::new));
      assertClose(a.multiply(b), product);
      product.add(sum);
      assertClose(a.multiply(b).add(a).add(b), product);
    }
  }

  private static void assertClose(BigInteger right, Tally found) {
    BigInteger error = right.subtract(copy(found, FloatTally::new).value()).abs();
    assertTrue(error.shiftLeft(120).compareTo(right) <= 0, right + " is not " + found.value());
    assertEquals(right.signum() == 0, found.isZero());
  }

  /** Often a power of two or just below, where carries go furthest. */
  private static BigInteger draw(Random random) {
    int bits =
        random.nextBoolean() ? random.nextInt(300) : 32 * random.nextInt(5) + random.nextInt(3);
    BigInteger power = BigInteger.ONE.shiftLeft(Math.max(0, bits - 1));
    return switch (random.nextInt(4)) {
      case 0 -> power;
      case 1 -> power.subtract(BigInteger.ONE);
      default -> new BigInteger(bits, random);
    };
  }

  private static Tally of(BigInteger value, Supplier<Tally> kind) {
    Tally tally = kind.get();
    if (value.signum() >= 0 && value.bitLength() < 64) {
      tally.set(value.longValue());
    } else {
      tally.set(value);
    }
    return tally;
  }

  private static Tally copy(Tally tally, Supplier<Tally> kind) {
    long[] words = new long[tally.words() + 1];
    tally.write(words, 1);
    Tally copy = kind.get();
    copy.read(words, 1, tally.words());
    return copy;
  }
}
