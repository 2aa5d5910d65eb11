package org.roundmc.internal.sampling;

import org.roundmc.internal.sampling.Layout.Bucket;
import org.roundmc.internal.sampling.Layout.Group;
import org.roundmc.internal.sampling.Layout.Match;
import org.roundmc.internal.util.Meter;

/**
 * Weighted mini-bucket elimination (Liu and Ihler, ICML 2011), in {@link Logs}. A group with the
 * product ψ and the weight w passes on m = (Σ ψ^(1/w))^w, and keeps the drops log(m/ψ) for trials.
 * Whatever is not exact is rounded so as to raise ψ or m, which keeps the bound a bound.
 */
final class Elimination {
  /** The drop to a value that ψ forbids. Other drops are cut off just below it. */
  static final int NEVER = 0xFFFF;

  /** The logarithm of a bound of 0. */
  static final long NO_MODELS = Long.MIN_VALUE / 2;

  private static final int[] FREED = {};

  /** By group and context, scaled to a maximum of 1. */
  final int[][] messages;

  /** By group, the logarithm of what its message was divided by. */
  final int[] scales;

  /** By group and context, the drop to false in the low half, and to true in the high half. */
  final int[][] drops;

  /** By place in the bucket at hand, ψ. */
  final int[][] products = new int[Layout.MOST_GROUPS][0];

  final int[][] contexts;
  private final long[][] forbidden;
  private final long scaleOfWeights;
  private final Layout layout;
  private final Parameters parameters;
  private final Projection projection;
  private final Meter meter;

  Elimination(Layout layout, Parameters parameters, Meter meter) {
    this.layout = layout;
    this.parameters = parameters;
    this.meter = meter;
    scaleOfWeights = layout.weights().scale();
    projection = new Projection(meter);
    messages = new int[layout.groups()][0];
    scales = new int[layout.groups()];
    drops = new int[layout.groups()][0];
    contexts = new int[layout.groups()][];
    forbidden = new long[layout.groups()][];
    for (Bucket bucket : layout.buckets()) {
      for (Group group : bucket.groups()) {
        contexts[group.id()] = group.context();
        forbidden[group.id()] = Constraint.emptyTable(group.scope().length);
        for (Constraint constraint : group.constraints()) {
          constraint.forbid(group.scope(), forbidden[group.id()], meter);
        }
      }
    }
  }

  /** One pass that keeps only the drops. Returns the logarithm of the bound. */
  long run() {
    for (int p = 0; p < layout.buckets().length; p++) {
      multiply(p);
      sum(p);
      for (Group group : layout.buckets()[p].groups()) {
        for (int child : group.children()) {
          messages[child] = FREED;
        }
      }
    }
    return bound();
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
    return layout.contradiction() ? NO_MODELS : log + scaleOfWeights;
  }

  /** Works out the products of a bucket's groups. */
  void multiply(int p) {
    Bucket bucket = layout.buckets()[p];
    Group[] groups = bucket.groups();
    for (int g = 0; g < groups.length; g++) {
      Group group = groups[g];
      if (products[g].length < group.entries()) {
        products[g] = new int[group.entries()];
      }
      expand(forbidden[group.id()], products[g], group.entries());
      if (g == 0 && layout.weights().has(layout.order()[p])) {
        int[] table = layout.weights().table(layout.order()[p]);
        projection.of(group.scope(), new int[] {p}).add(products[g], table);
      }
      int terms = 0;
      for (int child : group.children()) {
        projection.of(group.scope(), contexts[child]).add(products[g], messages[child]);
        if (++terms % Logs.SAFE_TERMS == 0) {
          raise(products[g], group.entries(), 0);
        }
      }
      meter.addOperations(32 + group.entries() / 2);
    }
    for (int m = 0; m < bucket.matches().length; m++) {
      Match match = bucket.matches()[m];
      for (int k = 0; k < match.members().length; k++) {
        int g = match.members()[k];
        projection
            .of(groups[g].scope(), match.scope())
            .add(products[g], parameters.shifts()[p][m][k]);
      }
    }
  }

  /** Sums the bucket's variable out of those products. */
  void sum(int p) {
    Group[] groups = layout.buckets()[p].groups();
    for (int g = 0; g < groups.length; g++) {
      int id = groups[g].id();
      int size = groups[g].entries() / 2;
      if (drops[id].length == 0) {
        messages[id] = new int[size];
        drops[id] = new int[size];
      }
      scales[id] = powerSum(products[g], parameters.weight(groups[g]), messages[id], drops[id]);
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
