package org.roundmc.internal.sampling.bound;

import org.roundmc.internal.sampling.bound.JoinGraph.Bucket;
import org.roundmc.internal.sampling.bound.JoinGraph.Match;
import org.roundmc.internal.sampling.bound.JoinGraph.MiniBucket;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.util.Meter;

/**
 * Weighted mini-bucket elimination (Liu and Ihler, ICML 2011), in {@link Logs}. A mini-bucket with
 * the product ψ and the weight w passes on m = (Σ ψ^(1/w))^w, and keeps the drops log(m/ψ) for
 * trials. Whatever is not exact is rounded so as to raise ψ or m, which keeps the bound a bound.
 */
public final class WeightedMiniBuckets {
  /** The drop to a value that ψ forbids. Other drops are cut off just below it. */
  static final int NEVER = 0xFFFF;

  /** The logarithm of a bound of 0. */
  static final long NO_MODELS = Long.MIN_VALUE / 2;

  private static final int[] FREED = {};

  /** By mini-bucket and context, scaled to a maximum of 1. */
  final int[][] messages;

  /** By mini-bucket, the logarithm of what its message was divided by. */
  final int[] scales;

  private final int[][] drops;

  /** By place in the bucket at hand, ψ. */
  final int[][] products = new int[JoinGraph.MOST_MINI_BUCKETS][0];

  final int[][] contexts;
  private final long[][] forbidden;
  private final long scaleOfWeights;
  private final JoinGraph graph;
  private final Parameters parameters;
  private final Marginals marginals;
  private final Meter meter;

  public WeightedMiniBuckets(JoinGraph graph, Parameters parameters, Meter meter) {
    this.graph = graph;
    this.parameters = parameters;
    this.meter = meter;
    scaleOfWeights = graph.weights().scale();
    marginals = new Marginals(meter);
    messages = new int[graph.minis()][0];
    scales = new int[graph.minis()];
    drops = new int[graph.minis()][0];
    contexts = new int[graph.minis()][];
    forbidden = new long[graph.minis()][];
    for (Bucket bucket : graph.buckets()) {
      for (MiniBucket mini : bucket.minis()) {
        contexts[mini.id()] = mini.context();
        forbidden[mini.id()] = Constraint.emptyTable(mini.scope().length);
        for (Constraint constraint : mini.constraints()) {
          constraint.forbid(mini.scope(), forbidden[mini.id()], meter);
        }
      }
    }
  }

  /** One pass that keeps only the drops. Returns the logarithm of the bound. */
  public long run() {
    for (int p = 0; p < graph.buckets().length; p++) {
      multiply(p);
      sum(p);
      for (MiniBucket mini : graph.buckets()[p].minis()) {
        for (int child : mini.children()) {
          messages[child] = FREED;
        }
      }
    }
    return bound();
  }

  /**
   * By mini-bucket and context, the drop to false in the low half, and to true in the high half.
   */
  public int[][] drops() {
    return drops;
  }

  /** The logarithm of the bound, once every bucket is summed. */
  long bound() {
    long log = 0;
    for (int scale : scales) {
      if (Logs.isZero(scale)) {
        return NO_MODELS;
      }
      log += scale;
    }
    return graph.contradiction() ? NO_MODELS : log + scaleOfWeights;
  }

  /** Works out the products of a bucket's mini-buckets. */
  void multiply(int p) {
    Bucket bucket = graph.buckets()[p];
    MiniBucket[] minis = bucket.minis();
    for (int g = 0; g < minis.length; g++) {
      MiniBucket mini = minis[g];
      if (products[g].length < mini.entries()) {
        products[g] = new int[mini.entries()];
      }
      expand(forbidden[mini.id()], products[g], mini.entries());
      if (g == 0 && graph.weights().has(graph.order()[p])) {
        int[] table = graph.weights().table(graph.order()[p]);
        marginals.of(mini.scope(), new int[] {p}).add(products[g], table);
      }
      int terms = 0;
      for (int child : mini.children()) {
        marginals.of(mini.scope(), contexts[child]).add(products[g], messages[child]);
        if (++terms % Logs.SAFE_TERMS == 0) {
          raise(products[g], mini.entries(), 0);
        }
      }
      meter.addOperations(32 + mini.entries() / 2);
    }
    for (int m = 0; m < bucket.matches().length; m++) {
      Match match = bucket.matches()[m];
      for (int k = 0; k < match.members().length; k++) {
        int g = match.members()[k];
        marginals
            .of(minis[g].scope(), match.scope())
            .add(products[g], parameters.shifts()[p][m][k]);
      }
    }
  }

  /** Sums the bucket's variable out of those products. */
  void sum(int p) {
    MiniBucket[] minis = graph.buckets()[p].minis();
    for (int g = 0; g < minis.length; g++) {
      int id = minis[g].id();
      int size = minis[g].entries() / 2;
      if (drops[id].length == 0) {
        messages[id] = new int[size];
        drops[id] = new int[size];
      }
      scales[id] = powerSum(products[g], parameters.weight(minis[g]), messages[id], drops[id]);
      raise(messages[id], size, Logs.isZero(scales[id]) ? 0 : scales[id]);
      meter.addOperations(32 + 3L * size);
    }
  }

  private static void expand(long[] forbidden, int[] product, int size) {
    for (int i = 0; i < size; i++) {
      product[i] = -((int) (forbidden[i >> 6] >>> i) & 1) & Logs.ZERO;
    }
  }

  /** Returns the message's maximum. */
  private static int powerSum(int[] product, int weight, int[] message, int[] drops) {
    long inverse = Logs.inverse(weight);
    int max = Logs.ZERO;
    for (int c = 0; c < message.length; c++) {
      int a = product[2 * c];
      int b = product[2 * c + 1];
      int noA = Logs.zeroMask(a);
      int noB = Logs.zeroMask(b);
      int m = Math.max(a, b) + (Logs.excess(Math.abs(a - b), weight, inverse) & ~(noA | noB));
      message[c] = m;
      max = Math.max(max, m);
      drops[c] =
          ((Math.min(m - a, NEVER - 1) | noA) & NEVER) | (Math.min(m - b, NEVER - 1) | noB) << 16;
    }
    return max;
  }

  /** Divides a table by a scale, and moves its entries well away from the border of zero. */
  private static void raise(int[] table, int size, int scale) {
    for (int i = 0; i < size; i++) {
      int zero = Logs.zeroMask(table[i]);
      table[i] = (Math.max(table[i] - scale, Logs.FLOOR) & ~zero) | (Logs.ZERO & zero);
    }
  }
}
