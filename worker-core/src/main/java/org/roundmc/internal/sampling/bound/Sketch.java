package org.roundmc.internal.sampling.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.util.IntList;

/**
 * A table that is not worked out: its scope, and a guess at how strongly it ties each two of its
 * variables, as the variance that one causes in the log odds of the other. The first variable is
 * the next to be eliminated.
 */
public final class Sketch {
  /** How much of two ties through an eliminated variable is left between their other ends. */
  private static final float CARRY = 0.4f;

  /** How much of a tie matching moves to a heavier mini-bucket that has both its ends. */
  private static final float MATCHED = 0.8f;

  /** In rising order. */
  final int[] scope;

  final List<Constraint> constraints = new ArrayList<>();
  final IntList children = new IntList(2);

  /** For places i below j in the scope, at j(j − 1)/2 + i. */
  private final float[] ties;

  Sketch(int... scope) {
    this.scope = scope;
    ties = new float[at(0, scope.length)];
  }

  static Sketch of(Constraint constraint) {
    int[] scope = new int[constraint.size()];
    for (int i = 0; i < scope.length; i++) {
      scope[i] = constraint.variable(i);
    }
    Sketch sketch = new Sketch(scope);
    Arrays.fill(sketch.ties, tie(constraint));
    sketch.constraints.add(constraint);
    return sketch;
  }

  /** A clause matters to a variable only while its other literals are false. */
  public static float tie(Constraint constraint) {
    int others = Math.max(1, constraint.size() - 1);
    return (constraint.xor() ? 0.5f : Math.scalb(1f, -Math.min(others, 40))) / others;
  }

  /** The product of some tables, over a scope that holds all of theirs. */
  static Sketch product(int[] scope, List<Sketch> factors) {
    Sketch product = new Sketch(scope);
    int[] place = new int[scope.length];
    for (Sketch factor : factors) {
      for (int j = 0; j < factor.scope.length; j++) {
        place[j] = Arrays.binarySearch(scope, factor.scope[j]);
        for (int i = 0; i < j; i++) {
          product.ties[at(place[i], place[j])] += factor.ties[at(i, j)];
        }
      }
      product.constraints.addAll(factor.constraints);
      product.children.addAll(factor.children.toArray());
    }
    return product;
  }

  /** The tie between the first variable and that at a later place. */
  float pull(int place) {
    return ties[at(0, place)];
  }

  /** The sum of those. */
  float pull() {
    float sum = 0;
    for (int place = 1; place < scope.length; place++) {
      sum += pull(place);
    }
    return sum;
  }

  /** Takes over another table's ties between variables that both have, as matching would. */
  void absorb(Sketch other) {
    int[] place = new int[other.scope.length];
    for (int j = 0; j < place.length; j++) {
      place[j] = Arrays.binarySearch(scope, other.scope[j]);
      for (int i = 0; i < j && place[j] >= 0; i++) {
        if (place[i] >= 0) {
          float moved = other.ties[at(i, j)] * MATCHED;
          ties[at(place[i], place[j])] += moved;
          other.ties[at(i, j)] -= moved;
        }
      }
    }
  }

  /**
   * What the mini-bucket with this id passes on.
   *
   * @param spread the sum over the bucket's mini-buckets of the roots of their pulls. The best
   *     weights are in proportion to those roots, and a light mini-bucket's ties are magnified.
   */
  Sketch message(int id, float spread) {
    Sketch message = new Sketch(Arrays.copyOfRange(scope, 1, scope.length));
    float squared = spread * spread;
    float carry = CARRY * squared / (pull() + 1e-9f) / (1 + squared);
    for (int j = 2; j < scope.length; j++) {
      for (int i = 1; i < j; i++) {
        float tie = ties[at(i, j)] + carry * pull(i) * pull(j);
        message.ties[at(i - 1, j - 1)] = tie < 1e-12f ? 0 : Math.min(tie, 4);
      }
    }
    message.children.add(id);
    return message;
  }

  private static int at(int i, int j) {
    return j * (j - 1) / 2 + i;
  }
}
