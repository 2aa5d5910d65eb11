package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A count that can change. Most are small, and then cost no allocation. */
final class Tally {
  private long small;

  /** The count if it does not fit a long; otherwise null. */
  private @Nullable BigInteger large;

  void set(long value) {
    small = value;
    large = null;
  }

  void set(Tally other) {
    small = other.small;
    large = other.large;
  }

  void setPowerOfTwo(int exponent) {
    small = exponent < 63 ? 1L << exponent : 0;
    large = exponent < 63 ? null : BigInteger.ONE.shiftLeft(exponent);
  }

  boolean isZero() {
    return large == null && small == 0;
  }

  BigInteger value() {
    return large != null ? large : BigInteger.valueOf(small);
  }

  void add(Tally other) {
    if (large == null && other.large == null && small + other.small >= 0) {
      small += other.small;
    } else {
      large = value().add(other.value());
    }
  }

  void multiply(Tally other) {
    if (isZero() || other.isZero()) {
      set(0);
    } else if (large == null && small == 1) {
      set(other);
    } else if (large == null
        && other.large == null
        && Math.multiplyHigh(small, other.small) == 0
        && small * other.small > 0) {
      small *= other.small;
    } else if (other.large != null || other.small != 1) {
      large = value().multiply(other.value());
    }
  }

  /** How many words {@link #write} fills. */
  int words() {
    return large == null ? 1 : large.bitLength() / 64 + 1;
  }

  /** The highest word comes first, and is not negative. */
  void write(long[] target, int at) {
    if (large == null) {
      target[at] = small;
      return;
    }
    byte[] bytes = large.toByteArray();
    int last = at + words() - 1;
    Arrays.fill(target, at, last + 1, 0);
    for (int i = 0; i < bytes.length; i++) {
      target[last - (i >> 3)] |= (bytes[bytes.length - 1 - i] & 0xFFL) << (8 * i);
    }
  }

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
