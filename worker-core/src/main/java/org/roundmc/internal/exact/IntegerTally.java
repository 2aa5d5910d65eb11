package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.weight.Integers;

/** An integer of any size and sign. Most are small, and then cost no allocation. */
final class IntegerTally extends Tally {
  private long small;

  /** The count if it does not fit a long; otherwise null. */
  private @Nullable BigInteger large;

  @Override
  void set(long value) {
    small = value;
    large = null;
  }

  @Override
  void set(BigInteger value) {
    small = value.longValue();
    large = value.bitLength() < 64 ? null : value;
  }

  @Override
  void set(Tally tally) {
    IntegerTally other = (IntegerTally) tally;
    small = other.small;
    large = other.large;
  }

  @Override
  void setPowerOfTwo(int exponent) {
    small = exponent < 63 ? 1L << exponent : 0;
    large = exponent < 63 ? null : BigInteger.ONE.shiftLeft(exponent);
  }

  @Override
  boolean isZero() {
    return large == null && small == 0;
  }

  @Override
  BigInteger value() {
    return large != null ? large : BigInteger.valueOf(small);
  }

  @Override
  double log2() {
    return Integers.log2(value());
  }

  @Override
  void add(Tally tally) {
    IntegerTally other = (IntegerTally) tally;
    long sum = small + other.small;
    if (large == null && other.large == null && ((small ^ sum) & (other.small ^ sum)) >= 0) {
      small = sum;
    } else {
      set(value().add(other.value()));
    }
  }

  @Override
  void multiply(Tally tally) {
    IntegerTally other = (IntegerTally) tally;
    if (isZero() || other.isZero()) {
      set(0);
    } else if (large == null && small == 1) {
      set(other);
    } else if (large == null
        && other.large == null
        && Math.multiplyHigh(small, other.small) == (small * other.small) >> 63) {
      small *= other.small;
    } else if (other.large != null || other.small != 1) {
      set(value().multiply(other.value()));
    }
  }

  @Override
  int words() {
    return large == null ? 1 : large.bitLength() / 64 + 1;
  }

  /** In two's complement, with the highest word first. */
  @Override
  void write(long[] target, int at) {
    if (large == null) {
      target[at] = small;
      return;
    }
    byte[] bytes = large.toByteArray();
    int last = at + words() - 1;
    int sign = bytes[0] >> 7;
    Arrays.fill(target, at, last + 1, sign);
    for (int i = 0; i < bytes.length; i++) {
      target[last - (i >> 3)] ^= ((bytes[bytes.length - 1 - i] ^ sign) & 0xFFL) << (8 * i);
    }
  }

  @Override
  void read(long[] source, int at, int words) {
    if (words == 1) {
      set(source[at]);
      return;
    }
    ByteBuffer bytes = ByteBuffer.allocate(8 * words);
    for (int i = 0; i < words; i++) {
      bytes.putLong(source[at + i]);
    }
    large = new BigInteger(bytes.array());
  }
}
