package org.roundmc.internal.sampling;

import java.io.Serializable;
import java.util.Arrays;
import org.roundmc.internal.sampling.Layout.Bucket;
import org.roundmc.internal.sampling.Layout.Group;
import org.roundmc.internal.sampling.Layout.Match;

/**
 * What may be chosen freely in a layout. Any choice gives a bound, and tuning finds a low one.
 *
 * @param weights by group, its Hölder weight; those of a bucket add up to 1
 * @param shifts by bucket, match and member, the logarithms of a factor that the member is given;
 *     those of a match add up to 0 in each entry
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Parameters(double[] weights, int[][][][] shifts) implements Serializable {
  /** The largest shift, so that those of a group cannot overflow or hide a zero. */
  static final int LARGEST_SHIFT = 1 << 23;

  /** Equal weights, and no shifts. */
  static Parameters neutral(Layout layout) {
    double[] weights = new double[layout.groups()];
    int[][][][] shifts = new int[layout.buckets().length][][][];
    for (int p = 0; p < shifts.length; p++) {
      Bucket bucket = layout.buckets()[p];
      for (Group group : bucket.groups()) {
        weights[group.id()] = 1.0 / bucket.groups().length;
      }
      shifts[p] = new int[bucket.matches().length][][];
      for (int m = 0; m < shifts[p].length; m++) {
        Match match = bucket.matches()[m];
        shifts[p][m] = new int[match.members().length][1 << match.scope().length];
      }
    }
    return new Parameters(weights, shifts);
  }

  /** In fixed point and rounded up: Hölder's inequality holds for any sum of at least 1. */
  int weight(Group group) {
    return (int) Math.ceil(weights[group.id()] * Logs.WHOLE);
  }

  Parameters copy() {
    int[][][][] copy = new int[shifts.length][][][];
    for (int p = 0; p < copy.length; p++) {
      copy[p] = new int[shifts[p].length][][];
      for (int m = 0; m < copy[p].length; m++) {
        copy[p][m] = shifts[p][m].clone();
        for (int k = 0; k < copy[p][m].length; k++) {
          copy[p][m][k] = copy[p][m][k].clone();
        }
      }
    }
    return new Parameters(Arrays.copyOf(weights, weights.length), copy);
  }
}
