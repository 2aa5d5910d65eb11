package org.roundmc.internal.util;

import java.nio.ByteBuffer;

/** Numbers as journals store and digest them, which must therefore never change. */
public final class Bytes {
  private Bytes() {}

  /** How many they are, and then each, in four bytes with the highest first. */
  public static byte[] of(int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + numbers.length));
    bytes.asIntBuffer().put(numbers.length).put(numbers);
    return bytes.array();
  }
}
