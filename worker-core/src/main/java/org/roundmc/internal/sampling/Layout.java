package org.roundmc.internal.sampling;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The shape of an elimination, before any number is worked out. Within it, a variable is called by
 * its place in the order, and every scope is in rising order.
 *
 * @param order the variables that are not hidden, from the first to be eliminated
 * @param buckets one for each of them
 * @param groups the number of groups in all buckets
 * @param weights by the formula's own variables; the first group of a bucket takes them
 * @param contradiction whether there is an empty clause, which no bucket holds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Layout(int[] order, Bucket[] buckets, int groups, LogWeights weights, boolean contradiction)
    implements Serializable {
  /** The most groups in a bucket, so that a trial can add their entries in half a word. */
  static final int MOST_GROUPS = 100;

  /** The most matches that one group is in. */
  static final int MOST_MATCHES = 8;

  /**
   * All that holds one variable when it is eliminated.
   *
   * @param leftOut what is in no table, and is checked when a trial sets this variable
   */
  record Bucket(Group[] groups, Match[] matches, Constraint[] leftOut) implements Serializable {}

  /**
   * A mini-bucket: one table over its scope, which starts with the bucket's variable.
   *
   * @param id from 0, through all buckets in order
   * @param children the groups whose messages it takes
   */
  record Group(int id, int[] scope, Constraint[] constraints, int[] children)
      implements Serializable {
    /** The scope of its message. */
    int[] context() {
      return Arrays.copyOfRange(scope, 1, scope.length);
    }

    int entries() {
      return 1 << scope.length;
    }
  }

  /** Groups, by their places in a bucket, that pass factors over a shared scope to each other. */
  record Match(int[] members, int[] scope) implements Serializable {}

  long entries() {
    long entries = 0;
    for (Bucket bucket : buckets) {
      for (Group group : bucket.groups) {
        entries += group.entries();
      }
    }
    return entries;
  }

  /** Whether no bucket was split, so that there is nothing to tune. */
  boolean isWhole() {
    for (Bucket bucket : buckets) {
      if (bucket.groups.length > 1) {
        return false;
      }
    }
    return true;
  }
}
