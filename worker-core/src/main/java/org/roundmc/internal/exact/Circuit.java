package org.roundmc.internal.exact;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.weight.Weight;

/**
 * The exact counter's sums and products, kept with literals in place of their weights: a smooth
 * d-DNNF (Huang and Darwiche, IJCAI 2005). Each way down that takes one side of every sum meets the
 * literals of one projected model. It is immutable.
 *
 * <p>Nodes 0 and 1 are those numbers. Then come the literals, as in {@link Literals}, and then the
 * inner nodes, each after its children.
 */
public final class Circuit implements Serializable {
  private static final long serialVersionUID = 1L;

  static final int ZERO = 0;
  static final int ONE = 1;

  final int firstInner;
  final int root;
  final int[] children;
  final boolean hasNegative;

  private final int[] ends;
  private final BitSet sums;

  /** By literal; null for 1. */
  private final @Nullable BigInteger[] weights;

  private Circuit(Builder builder, int root) {
    this.root = root;
    firstInner = builder.weights.length;
    children = builder.children.toArray();
    ends = builder.ends.toArray();
    sums = builder.sums;
    weights = builder.weights;
    hasNegative = Arrays.stream(weights).anyMatch(w -> w != null && w.signum() < 0);
  }

  int nodes() {
    return firstInner + ends.length;
  }

  /** A sum has two children. */
  boolean isSum(int node) {
    return sums.get(node - firstInner);
  }

  /** Where an inner node's children start. */
  int from(int node) {
    return node == firstInner ? 0 : ends[node - firstInner - 1];
  }

  int to(int node) {
    return ends[node - firstInner];
  }

  @Nullable BigInteger weight(int literal) {
    return weights[literal];
  }

  /** At least the bits of any model's weight. */
  long weightBits() {
    return Arrays.stream(weights).mapToLong(w -> w == null ? 0 : w.bitLength() - 1).sum();
  }

  /** Collects the nodes of some formulas, no two of which share a variable. */
  static final class Builder {
    private final IntList children = new IntList();
    private final IntList ends = new IntList();
    private final BitSet sums = new BitSet();
    private final @Nullable BigInteger[] weights;

    Builder(int variables) {
      weights = new BigInteger[2 * variables + 2];
    }

    long edges() {
      return children.size();
    }

    void weigh(int literal, Weight weight) {
      weights[literal] = weight.ofTrue();
      weights[literal ^ 1] = weight.ofFalse();
    }

    int sum(int first, int second) {
      children.add(first);
      children.add(second);
      sums.set(ends.size());
      return close();
    }

    int product(IntList factors) {
      if (factors.size() < 2) {
        return factors.isEmpty() ? ONE : factors.get(0);
      }
      for (int i = 0; i < factors.size(); i++) {
        children.add(factors.get(i));
      }
      return close();
    }

    /** Nothing may be added afterwards. */
    Circuit build(int root) {
      return new Circuit(this, root);
    }

    private int close() {
      if (children.size() > Integer.MAX_VALUE / 2) {
        throw new OutOfMemoryError("the circuit fills the largest array");
      }
      ends.add(children.size());
      return weights.length + ends.size() - 1;
    }
  }
}
