package org.roundmc.internal.linear;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.roundmc.internal.util.Sha256;

/**
 * The hash rows of one repetition. Row i is the bit stream of SHA-256(seed, repetition, i, block)
 * for block = 0, 1, …: its first bit is the right-hand side, and bit j the j-th hashed variable.
 * The stream is fixed for all releases, so that anyone can recompute a cell.
 */
public final class HashStream {
  private final MessageDigest sha256 = Sha256.newDigest();
  private final long seed;
  private final int repetition;
  private final int variables;

  public HashStream(long seed, int repetition, int variables) {
    this.seed = seed;
    this.repetition = repetition;
    this.variables = variables;
  }

  /** Bits 0 to n of a row, in the layout that {@link Echelon#add} takes. */
  public long[] row(int index) {
    long[] row = new long[variables / 64 + 1];
    ByteBuffer message = ByteBuffer.allocate(20).putLong(seed).putInt(repetition).putInt(index);
    for (int block = 0; 4 * block < row.length; block++) {
      byte[] digest = sha256.digest(message.putInt(16, block).array());
      int bytes = Math.min(32, 8 * (row.length - 4 * block));
      for (int i = 0; i < bytes; i++) {
        row[4 * block + i / 8] |= (digest[i] & 0xFFL) << (8 * (i % 8));
      }
    }
    row[row.length - 1] &= -1L >>> (63 - variables % 64);
    return row;
  }
}
