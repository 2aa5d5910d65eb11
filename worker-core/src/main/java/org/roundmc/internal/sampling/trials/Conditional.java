package org.roundmc.internal.sampling.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.sampling.bound.JoinGraph.Bucket;
import org.roundmc.internal.sampling.bound.JoinGraph.MiniBucket;
import org.roundmc.internal.sampling.relaxation.Constraint;

/**
 * The chances of a bucket's variable, given those that a trial has set. Each loop runs over a whole
 * population with no branch, so that the processor has many reads of a large table under way at
 * once. It is immutable.
 */
final class Conditional {
  /** A sum of drops that is at least this has a forbidden one in it. */
  static final int FORBIDDEN = 1 << 24;

  /** Starting its loops costs as much as this many more members. */
  static final int OVERHEAD = 8;

  private static final long BOTH = 1L << 32 | 1;

  /** By mini-bucket. */
  private final int[][] tables;

  private final BitField[][] fields;
  private final Check[] checks;
  private final int cost;

  /** The last variable of the join graph's order has depth 0. */
  Conditional(Bucket bucket, int[][] drops, int variables) {
    MiniBucket[] minis = bucket.minis();
    tables = new int[minis.length][];
    fields = new BitField[minis.length][];
    int operations = 6;
    for (int g = 0; g < minis.length; g++) {
      tables[g] = drops[minis[g].id()];
      List<BitField> parts = new ArrayList<>();
      int[] context = minis[g].context();
      for (int i = context.length - 1; i >= 0; ) {
        int word = Particles.word(variables - 1 - context[i]);
        long mask = 0;
        for (; i >= 0 && Particles.word(variables - 1 - context[i]) == word; i--) {
          mask |= Particles.bit(variables - 1 - context[i]);
        }
        parts.add(new BitField(word, mask));
      }
      fields[g] = parts.toArray(new BitField[0]);
      operations += parts.size() + (context.length > 16 ? 2 : 1);
    }
    checks = new Check[bucket.leftOut().length];
    for (int i = 0; i < checks.length; i++) {
      checks[i] = new Check(bucket.leftOut()[i], variables);
      operations += checks[i].words.length;
    }
    cost = operations;
  }

  /** The operations for each member. */
  int cost() {
    return cost;
  }

  /** The drop to a value, from an entry of {@link #read}. */
  static int drop(long sums, int value) {
    return (int) (sums >>> (32 * value));
  }

  /**
   * For each member, adds up the mini-buckets' drops: to false in the low half, to true in the
   * high.
   */
  void read(Particles members, long[] sums, long[] scratch) {
    int size = members.size;
    Arrays.fill(sums, 0, size, 0);
    for (int g = 0; g < tables.length; g++) {
      Arrays.fill(scratch, 0, size, 0);
      for (BitField field : fields[g]) {
        field.append(members.words[field.word], scratch, size);
      }
      add(tables[g], scratch, sums, size);
    }
    for (Check check : checks) {
      check.apply(members, sums, scratch);
    }
  }

  private static void add(int[] table, long[] indices, long[] sums, int size) {
    for (int i = 0; i < size; i++) {
      long entry = table[(int) indices[i]];
      long drops = (entry & 0xFFFF) | (entry & 0xFFFF0000L) << 16;
      sums[i] += drops + (((drops + BOTH) & BOTH << 16) << 8);
    }
  }

  /**
   * The bits of a context that lie in one word. Java 17 has no PEXT, so they are packed in six
   * rounds, of which round r moves the bits whose distance to go has bit r set.
   */
  private static final class BitField {
    final int word;
    private final long mask;
    private final long[] moves = new long[6];

    BitField(int word, long mask) {
      this.word = word;
      this.mask = mask;
      int rank = 0;
      for (long rest = mask; rest != 0; rest &= rest - 1) {
        int at = Long.numberOfTrailingZeros(rest);
        int distance = at - rank++;
        for (int round = 0; round < moves.length; round++) {
          if ((distance & 1 << round) != 0) {
            moves[round] |= 1L << at;
            at -= 1 << round;
          }
        }
      }
    }

    void append(long[] words, long[] indices, int size) {
      long keep = mask;
      int width = Long.bitCount(mask);
      long m0 = moves[0];
      long m1 = moves[1];
      long m2 = moves[2];
      long m3 = moves[3];
      long m4 = moves[4];
      long m5 = moves[5];
      for (int i = 0; i < size; i++) {
        long x = words[i] & keep;
        long t = x & m0;
        x = (x ^ t) | t >>> 1;
        t = x & m1;
        x = (x ^ t) | t >>> 2;
        t = x & m2;
        x = (x ^ t) | t >>> 4;
        t = x & m3;
        x = (x ^ t) | t >>> 8;
        t = x & m4;
        x = (x ^ t) | t >>> 16;
        t = x & m5;
        indices[i] = indices[i] << width | (x ^ t) | t >>> 32;
      }
    }
  }

  /** A constraint that is in no table. */
  private static final class Check {
    final int[] words;
    private final long[] masks;
    private final long[] negated;
    private final boolean xor;

    /** The value of the bucket's variable that makes its literal false. */
    private final int falsifying;

    Check(Constraint constraint, int variables) {
      xor = constraint.xor();
      falsifying = constraint.literals()[0] & 1;
      int[] where = new int[constraint.size()];
      masks = new long[where.length];
      negated = new long[where.length];
      int count = 0;
      for (int i = 1; i < constraint.size(); i++) {
        int depth = variables - 1 - constraint.variable(i);
        if (count == 0 || where[count - 1] != Particles.word(depth)) {
          where[count++] = Particles.word(depth);
        }
        masks[count - 1] |= Particles.bit(depth);
        negated[count - 1] |= Particles.bit(depth) & -(constraint.literals()[i] & 1);
      }
      words = Arrays.copyOf(where, count);
    }

    void apply(Particles members, long[] sums, long[] trueOnes) {
      int size = members.size;
      Arrays.fill(trueOnes, 0, size, 0);
      for (int w = 0; w < words.length; w++) {
        long[] values = members.words[words[w]];
        long mask = masks[w];
        long flip = negated[w];
        if (xor) {
          for (int i = 0; i < size; i++) {
            trueOnes[i] ^= (values[i] & mask) ^ flip;
          }
        } else {
          for (int i = 0; i < size; i++) {
            trueOnes[i] |= (values[i] & mask) ^ flip;
          }
        }
      }
      if (xor) {
        for (int i = 0; i < size; i++) {
          sums[i] |= (long) FORBIDDEN << (32 * ((Long.bitCount(trueOnes[i]) & 1) ^ falsifying));
        }
      } else {
        long forbid = (long) FORBIDDEN << (32 * falsifying);
        for (int i = 0; i < size; i++) {
          sums[i] |= forbid & ~((trueOnes[i] | -trueOnes[i]) >> 63);
        }
      }
    }
  }
}
