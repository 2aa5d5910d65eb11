package org.roundmc.internal.sampling.bound;

import java.io.Serializable;
import java.util.Arrays;
import org.roundmc.internal.sampling.bound.JoinGraph.Bucket;
import org.roundmc.internal.sampling.bound.JoinGraph.Match;
import org.roundmc.internal.sampling.bound.JoinGraph.MiniBucket;

/**
 * What may be chosen freely in a join graph. Any choice gives a bound, and tightening finds a low
 * one.
 *
 * @param weights by mini-bucket, its Hölder weight; those of a bucket add up to 1
 * @param shifts by bucket, match and member, the logarithms of a factor that the member is given;
 *     those of a match add up to 0 in each entry
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Parameters(double[] weights, int[][][][] shifts) implements Serializable {
  /** The largest shift, so that those of a mini-bucket cannot overflow or hide a zero. */
  static final int LARGEST_SHIFT = 1 << 23;

  /** Equal weights, and no shifts. */
  public static Parameters neutral(JoinGraph graph) {
    double[] weights = new double[graph.minis()];
    int[][][][] shifts = new int[graph.buckets().length][][][];
    for (int p = 0; p < shifts.length; p++) {
      Bucket bucket = graph.buckets()[p];
      for (MiniBucket mini : bucket.minis()) {
        weights[mini.id()] = 1.0 / bucket.minis().length;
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
  int weight(MiniBucket mini) {
    return (int) Math.ceil(weights[mini.id()] * Logs.WHOLE);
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
