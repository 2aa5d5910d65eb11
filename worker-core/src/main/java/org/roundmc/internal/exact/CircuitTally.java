package org.roundmc.internal.exact;

import java.math.BigInteger;
import org.roundmc.internal.util.IntList;

/**
 * A count that is a node of a {@link Circuit}, and whose value is that node's number. A product
 * becomes a node only when it is used, so that a branch without a model leaves nothing behind.
 */
final class CircuitTally extends Tally {
  private final Circuit.Builder circuit;
  private final IntList factors = new IntList(2);
  private boolean zero = true;

  CircuitTally(Circuit.Builder circuit) {
    this.circuit = circuit;
  }

  int node() {
    if (zero) {
      return Circuit.ZERO;
    }
    int node = circuit.product(factors);
    set(node);
    return node;
  }

  @Override
  void set(long node) {
    zero = node == Circuit.ZERO;
    factors.clear();
    if (node > Circuit.ONE) {
      factors.add((int) node);
    }
  }

  @Override
  void set(BigInteger node) {
    set(node.longValueExact());
  }

  @Override
  void set(Tally other) {
    set(((CircuitTally) other).node());
  }

  @Override
  void setPowerOfTwo(int exponent) {
    if (exponent != 0) {
      throw new IllegalStateException("a counted variable has no node");
    }
    set(Circuit.ONE);
  }

  @Override
  boolean isZero() {
    return zero;
  }

  @Override
  BigInteger value() {
    return BigInteger.valueOf(node());
  }

  /** It knows only whether there is a model. */
  @Override
  double log2() {
    return zero ? Double.NEGATIVE_INFINITY : 0;
  }

  @Override
  void add(Tally tally) {
    int other = ((CircuitTally) tally).node();
    if (other != Circuit.ZERO) {
      set(zero ? other : circuit.sum(node(), other));
    }
  }

  @Override
  void multiply(Tally tally) {
    int other = ((CircuitTally) tally).node();
    zero |= other == Circuit.ZERO;
    if (other > Circuit.ONE) {
      factors.add(other);
    }
  }

  @Override
  int words() {
    return 1;
  }

  @Override
  void write(long[] target, int at) {
    target[at] = node();
  }

  @Override
  void read(long[] source, int at, int words) {
    set(source[at]);
  }
}
