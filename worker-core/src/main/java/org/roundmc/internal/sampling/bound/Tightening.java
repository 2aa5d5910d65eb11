package org.roundmc.internal.sampling.bound;

import java.util.Arrays;
import org.roundmc.internal.sampling.bound.JoinGraph.Bucket;
import org.roundmc.internal.sampling.bound.JoinGraph.Match;
import org.roundmc.internal.sampling.bound.JoinGraph.MiniBucket;
import org.roundmc.internal.util.Meter;

/**
 * Lowers the bound of a join graph by moment matching and by moving Hölder weights, in passes in
 * both directions (Liu and Ihler, ICML 2011). The bound is least where the mini-buckets of a bucket
 * have the same beliefs about what they share, and are equally unsure of the bucket's variable.
 * Beliefs only guide the choice of parameters, so they are rough.
 */
public final class Tightening {
  /** Damping, since all buckets move on the same stale beliefs. */
  private static final float SHIFT_STEP = 0.6f;

  /** How much of its last move a shift repeats. Chains of near-certain variables need it. */
  private static final float MOMENTUM = 0.3f;

  private static final double WEIGHT_STEP = 3;
  private static final double LARGEST_WEIGHT_MOVE = 0.4;
  private static final double LEAST_WEIGHT = 0.02;

  /** The share of a belief that is spread evenly, so that a zero pulls only so hard. */
  private static final float SMOOTHING = 1e-5f;

  private final JoinGraph graph;
  private final Meter meter;
  private final Marginals marginals;
  private final Parameters parameters;
  private final WeightedMiniBuckets elimination;

  /** By mini-bucket, the belief about its context. */
  private final float[][] beliefs;

  /** By mini-bucket, the entropy of its variable given its context, in bits. */
  private final double[] entropies;

  /** By place in the bucket at hand, the belief about the mini-bucket's whole scope. */
  private final float[][] joints = new float[JoinGraph.MOST_MINI_BUCKETS][0];

  /** Laid out like the shifts. */
  private final int[][][][] lastMoves;

  /** Light mini-buckets make a pass overshoot; steps shrink when one does, and then recover. */
  private float shiftPace = 1;

  private double weightPace = 1;
  private int passes;
  private long last = Long.MAX_VALUE;
  private long least = Long.MAX_VALUE;
  private Parameters best;

  public Tightening(JoinGraph graph, Meter meter) {
    this.graph = graph;
    this.meter = meter;
    marginals = new Marginals(meter);
    parameters = Parameters.neutral(graph);
    best = parameters;
    elimination = new WeightedMiniBuckets(graph, parameters, meter);
    beliefs = new float[graph.minis()][0];
    lastMoves = Parameters.neutral(graph).shifts();
    entropies = new double[graph.minis()];
  }

  /** Makes one more pass, and returns the logarithm of the least bound so far. */
  public long pass() {
    if (passes > 0) {
      backward();
    }
    for (int p = 0; p < graph.buckets().length; p++) {
      elimination.multiply(p);
      Bucket bucket = graph.buckets()[p];
      MiniBucket[] minis = bucket.minis();
      if (minis.length > 1) {
        if (passes > 0) {
          reweigh(minis);
        }
        for (int g = 0; g < minis.length; g++) {
          believe(minis[g], elimination.products[g], joint(g, minis[g]));
        }
        for (int m = 0; m < bucket.matches().length; m++) {
          match(bucket, m, parameters.shifts()[p][m], lastMoves[p][m]);
        }
      }
      elimination.sum(p);
    }
    long bound = elimination.bound();
    shiftPace = Math.min(1, shiftPace * (bound > last ? 0.6f : 1.1f));
    weightPace = Math.min(1, weightPace * (bound > last ? 0.4 : 1.3));
    passes++;
    last = bound;
    if (bound < least) {
      least = bound;
      best = parameters.copy();
    }
    return least;
  }

  /** The parameters of the least bound so far. */
  public Parameters best() {
    return best;
  }

  private float[] joint(int place, MiniBucket mini) {
    if (joints[place].length < mini.entries()) {
      joints[place] = new float[mini.entries()];
    }
    return joints[place];
  }

  /** The last pass's belief, corrected for how the product has changed since. */
  private void believe(MiniBucket mini, int[] product, float[] joint) {
    long inverse = Logs.inverse(parameters.weight(mini));
    meter.addOperations(3L * mini.entries() / 2);
    if (passes == 0) {
      believeAlone(product, mini.entries(), inverse, joint);
      return;
    }
    int[] message = elimination.messages[mini.id()];
    int scale = elimination.scales[mini.id()];
    float[] belief = beliefs[mini.id()];
    for (int c = 0; c < message.length; c++) {
      int m = message[c] + scale;
      float context = Logs.isZero(message[c]) ? 0 : belief[c];
      joint[2 * c] = context * Logs.power(m - product[2 * c], inverse);
      joint[2 * c + 1] = context * Logs.power(m - product[2 * c + 1], inverse);
    }
  }

  private static void believeAlone(int[] product, int size, long inverse, float[] joint) {
    int max = Logs.ZERO;
    for (int i = 0; i < size; i++) {
      max = Math.max(max, product[i]);
    }
    for (int i = 0; i < size; i++) {
      joint[i] = Logs.power(max - product[i], inverse);
    }
  }

  /** Moves the members' beliefs about what they share towards their weighted geometric mean. */
  private void match(Bucket bucket, int index, int[][] shifts, int[][] moves) {
    Match match = bucket.matches()[index];
    int[] members = match.members();
    int size = 1 << match.scope().length;
    float[][] logs = new float[members.length][size];
    float[] weights = new float[members.length];
    for (int k = 0; k < members.length; k++) {
      MiniBucket mini = bucket.minis()[members[k]];
      marginals.of(mini.scope(), match.scope()).sum(joints[members[k]], logs[k]);
      toLogs(logs[k]);
      weights[k] = (float) parameters.weights()[mini.id()];
    }
    move(logs, weights, shifts, moves);
    for (int k = 0; k < members.length; k++) {
      MiniBucket mini = bucket.minis()[members[k]];
      marginals.of(mini.scope(), match.scope()).add(elimination.products[members[k]], moves[k]);
      if (isInLaterMatch(bucket, index, members[k])) {
        long inverse = Logs.inverse(parameters.weight(mini));
        for (int s = 0; s < size; s++) {
          logs[k][s] = Logs.power(-moves[k][s], inverse);
        }
        marginals.of(mini.scope(), match.scope()).multiply(joints[members[k]], logs[k]);
      }
    }
    meter.addOperations((32 + 8L * size) * members.length);
  }

  /** Replaces the last moves with new ones, and adds those to the shifts. */
  private void move(float[][] logs, float[] weights, int[][] shifts, int[][] moves) {
    float total = 0;
    for (float weight : weights) {
      total += weight;
    }
    float step = SHIFT_STEP * shiftPace * Logs.BIT;
    float momentum = passes < 2 ? 0 : MOMENTUM * shiftPace;
    int end = weights.length - 1;
    for (int s = 0; s < logs[0].length; s++) {
      float mean = 0;
      for (int k = 0; k <= end; k++) {
        mean += weights[k] * logs[k][s];
      }
      mean /= total;
      int sum = 0;
      boolean fits = true;
      for (int k = 0; k <= end; k++) {
        float wanted = step * weights[k] * (mean - logs[k][s]) + momentum * (float) moves[k][s];
        moves[k][s] = k == end ? -sum : (int) wanted;
        sum += moves[k][s];
        fits &= Math.abs((long) shifts[k][s] + moves[k][s]) <= Parameters.LARGEST_SHIFT;
      }
      for (int k = 0; k <= end; k++) {
        moves[k][s] = fits ? moves[k][s] : 0;
        shifts[k][s] += moves[k][s];
      }
    }
  }

  private static boolean isInLaterMatch(Bucket bucket, int index, int member) {
    for (int m = index + 1; m < bucket.matches().length; m++) {
      if (Marginals.indexOf(bucket.matches()[m].members(), member) >= 0) {
        return true;
      }
    }
    return false;
  }

  private void toLogs(float[] belief) {
    float scale = 1 / sum(belief, belief.length);
    float even = SMOOTHING / belief.length;
    for (int s = 0; s < belief.length; s++) {
      belief[s] = Logs.log2(belief[s] * scale + even);
    }
  }

  /** The bound grows with a mini-bucket's weight by its entropy, so weight goes to the surest. */
  private void reweigh(MiniBucket[] minis) {
    double[] weights = parameters.weights();
    double mean = 0;
    for (MiniBucket mini : minis) {
      mean += weights[mini.id()] * entropies[mini.id()];
    }
    double sum = 0;
    for (MiniBucket mini : minis) {
      int id = mini.id();
      double wanted = WEIGHT_STEP * Math.sqrt(weights[id] * minis.length) * (mean - entropies[id]);
      double move = Math.max(-LARGEST_WEIGHT_MOVE, Math.min(LARGEST_WEIGHT_MOVE, wanted));
      double moved = weights[id] * StrictMath.exp(weightPace * move);
      weights[id] = Math.max(moved, LEAST_WEIGHT / minis.length);
      sum += weights[id];
    }
    for (MiniBucket mini : minis) {
      weights[mini.id()] /= sum;
    }
    meter.addOperations(32L * minis.length);
  }

  /** Hands beliefs down from each mini-bucket to those whose messages it took. */
  private void backward() {
    for (int p = graph.buckets().length - 1; p >= 0; p--) {
      for (MiniBucket mini : graph.buckets()[p].minis()) {
        int id = mini.id();
        if (beliefs[id].length == 0) {
          beliefs[id] = new float[mini.entries() / 2];
          Arrays.fill(beliefs[id], 1);
        }
        float[] joint = joint(0, mini);
        int weight = parameters.weight(mini);
        float drop = spread(beliefs[id], elimination.drops()[id], Logs.inverse(weight), joint);
        // A NaN here would reach the weights, and the bound would be none.
        entropies[id] = drop < Float.MAX_VALUE ? (double) drop * Logs.WHOLE / weight / Logs.BIT : 0;
        meter.addOperations(32 + 2L * mini.entries());
        for (int child : mini.children()) {
          if (beliefs[child].length == 0) {
            beliefs[child] = new float[elimination.drops()[child].length];
          }
          float[] belief = beliefs[child];
          Arrays.fill(belief, 0);
          marginals.of(mini.scope(), elimination.contexts[child]).sum(joint, belief);
          normalise(belief);
        }
      }
    }
  }

  /** Fills in the joint belief, and returns the mean drop under it. */
  private static float spread(float[] belief, int[] drops, long inverse, float[] joint) {
    float mass = Float.MIN_NORMAL;
    float total = 0;
    for (int c = 0; c < drops.length; c++) {
      int toFalse = drops[c] & WeightedMiniBuckets.NEVER;
      int toTrue = drops[c] >>> 16;
      float a = belief[c] * Logs.power(toFalse, inverse);
      float b = belief[c] * Logs.power(toTrue, inverse);
      joint[2 * c] = a;
      joint[2 * c + 1] = b;
      mass += a + b;
      total += a * toFalse + b * toTrue;
    }
    return total / mass;
  }

  private static void normalise(float[] belief) {
    float scale = 1 / sum(belief, belief.length);
    for (int c = 0; c < belief.length; c++) {
      belief[c] = belief[c] * scale + 1e-12f;
    }
  }

  /** Of an even number of entries, or one; never zero. */
  private static float sum(float[] table, int size) {
    float even = 1e-30f;
    float odd = size == 1 ? table[0] : 0;
    for (int i = 1; i < size; i += 2) {
      even += table[i - 1];
      odd += table[i];
    }
    return even + odd;
  }
}
