package org.roundmc.internal.util;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The random numbers that a guarantee rests on: xoshiro256++ (Blackman and Vigna, 2021), whose
 * state starts as SHA-256(purpose, seed, two numbers). No row of a hash comes from a message that
 * long.
 */
public class Xoshiro {
  private long s0;
  private long s1;
  private long s2;
  private long s3;

  /** The purpose has five letters or more. */
  public Xoshiro(String purpose, long seed, int first, int second) {
    byte[] name = purpose.getBytes(StandardCharsets.US_ASCII);
    ByteBuffer message = ByteBuffer.allocate(name.length + 16).put(name);
    message.putLong(seed).putInt(first).putInt(second);
    ByteBuffer state = ByteBuffer.wrap(Sha256.newDigest().digest(message.array()));
    s0 = state.getLong();
    s1 = state.getLong();
    s2 = state.getLong();
    s3 = state.getLong();
  }

  /** The stream of one sample. */
  public Xoshiro(String purpose, long seed, long index) {
    this(purpose, seed, (int) (index >>> 32), (int) index);
  }

  /** At least 0 and below 1. */
  public final double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  public final int nextBelow(int bound) {
    return nextBelow(BigInteger.valueOf(bound)).intValue();
  }

  /** Exactly uniform, from 0 up to a positive bound. */
  public final BigInteger nextBelow(BigInteger bound) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * (bound.bitLength() / 64 + 1));
    while (true) {
      for (bytes.clear(); bytes.hasRemaining(); ) {
        bytes.putLong(nextLong());
      }
      int spare = 8 * bytes.capacity() - bound.bitLength();
      BigInteger value = new BigInteger(1, bytes.array()).shiftRight(spare);
      if (value.compareTo(bound) < 0) {
        return value;
      }
    }
  }

  public final long nextLong() {
    long output = Long.rotateLeft(s0 + s3, 23) + s0;
    long shifted = s1 << 17;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = Long.rotateLeft(s3, 45);
    return output;
  }
}
