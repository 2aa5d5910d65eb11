package org.roundmc.internal.sampling.bound;

import java.io.Serializable;
import java.util.Arrays;
import org.roundmc.internal.sampling.relaxation.Constraint;

/**
 * The mini-buckets of an elimination and the edges between them, before any number is worked out.
 * Within it, a variable is called by its place in the order, and every scope is in rising order.
 *
 * @param order the variables that are not hidden, from the first to be eliminated
 * @param buckets one for each of them
 * @param minis the number of mini-buckets in all buckets
 * @param weights by the formula's own variables; the first mini-bucket of a bucket takes them
 * @param contradiction whether there is an empty clause, which no bucket holds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record JoinGraph(
    int[] order, Bucket[] buckets, int minis, LogWeights weights, boolean contradiction)
    implements Serializable {
  /** The most mini-buckets in a bucket, so that a trial can add their entries in half a word. */
  public static final int MOST_MINI_BUCKETS = 100;

  /** The most matches that one mini-bucket is in. */
  static final int MOST_MATCHES = 8;

  /**
   * All that holds one variable when it is eliminated.
   *
   * @param leftOut what is in no table, and is checked when a trial sets this variable
   */
  public record Bucket(MiniBucket[] minis, Match[] matches, Constraint[] leftOut)
      implements Serializable {}

  /**
   * One table over its scope, which starts with the bucket's variable.
   *
   * @param id from 0, through all buckets in order
   * @param children the mini-buckets whose messages it takes
   */
  public record MiniBucket(int id, int[] scope, Constraint[] constraints, int[] children)
      implements Serializable {
    /** The scope of its message. */
    public int[] context() {
      return Arrays.copyOfRange(scope, 1, scope.length);
    }

    int entries() {
      return 1 << scope.length;
    }
  }

  /**
   * Mini-buckets, by their places in a bucket, that pass factors over a shared scope to each other.
   */
  record Match(int[] members, int[] scope) implements Serializable {}

  public long entries() {
    long entries = 0;
    for (Bucket bucket : buckets) {
      for (MiniBucket mini : bucket.minis) {
        entries += mini.entries();
      }
    }
    return entries;
  }

  /** Whether no bucket was split, so that there is nothing to tighten. */
  public boolean isWhole() {
    for (Bucket bucket : buckets) {
      if (bucket.minis.length > 1) {
        return false;
      }
    }
    return true;
  }
}
