package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** The count at each node of a {@link Circuit}, of the models in which some literals hold. */
public final class CircuitCounts {
  private final Circuit circuit;
  private final Supplier<Tally> zero;
  private final Meter meter;
  private final Tally[] values;

  /** In the arithmetic that a count would use. Literals that the circuit lacks have no effect. */
  public CircuitCounts(Circuit circuit, int[] assumed, Effort effort, StopSignal stop) {
    this(
        circuit, assumed, Arithmetic.kind(circuit.weightBits(), circuit.hasNegative, effort), stop);
  }

  CircuitCounts(Circuit circuit, int[] assumed, Supplier<Tally> zero, StopSignal stop) {
    this.circuit = circuit;
    this.zero = zero;
    meter = new Meter(stop);
    values = new Tally[circuit.nodes()];
    Tally one = tally(BigInteger.ONE);
    for (int literal = 1; literal < circuit.firstInner; literal++) {
      BigInteger weight = circuit.weight(literal);
      values[literal] = weight == null ? one : tally(weight);
    }
    values[Circuit.ZERO] = zero.get();
    for (int literal : assumed) {
      values[literal ^ 1] = values[Circuit.ZERO];
    }
    for (int node = circuit.firstInner; node < values.length; node++) {
      values[node] = evaluate(node);
    }
  }

  public BigInteger total() {
    return values[circuit.root].value();
  }

  public long steps() {
    return meter.steps();
  }

  /**
   * By literal of the circuit, the count of the models that hold it, times a factor. That is its
   * weight times the total's derivative by it, and one pass down gives all (Darwiche, JACM 2003).
   */
  public IntFunction<BigInteger> byLiteral(BigInteger factor) {
    @Nullable Tally[] derivatives = new Tally[values.length];
    derivatives[circuit.root] = tally(factor.abs());
    for (int node = circuit.root; node >= circuit.firstInner; node--) {
      Tally own = derivatives[node];
      if (own != null) {
        passDown(node, own, derivatives);
        derivatives[node] = null;
      }
    }
    // Long weights make long integers, so each is written out only when it is asked for.
    @Nullable Tally[] shares = Arrays.copyOf(derivatives, circuit.firstInner);
    for (int literal = 0; literal < shares.length; literal++) {
      Tally share = shares[literal];
      if (share != null) {
        share.multiply(values[literal]);
      }
    }
    return literal -> {
      Tally share = shares[literal];
      BigInteger count = share == null ? BigInteger.ZERO : share.value();
      return factor.signum() < 0 ? count.negate() : count;
    };
  }

  Tally at(int node) {
    return values[node];
  }

  private Tally evaluate(int node) {
    Tally value = zero.get();
    boolean sum = circuit.isSum(node);
    value.set(sum ? 0 : 1);
    for (int edge = circuit.from(node); edge < circuit.to(node); edge++) {
      if (sum) {
        value.add(values[circuit.children[edge]]);
      } else {
        value.multiply(values[circuit.children[edge]]);
      }
      meter.addOperations(Arithmetic.OPERATIONS + value.words());
    }
    return value;
  }

  /** A factor gets the product of the others, and not a quotient, since any of them may be 0. */
  private void passDown(int node, Tally own, @Nullable Tally[] derivatives) {
    int from = circuit.from(node);
    Tally[] shares = new Tally[circuit.to(node) - from];
    boolean product = !circuit.isSum(node);
    for (int i = 0; i < shares.length; i++) {
      shares[i] = zero.get();
      shares[i].set(i == 0 ? own : shares[i - 1]);
      if (product && i > 0) {
        shares[i].multiply(values[circuit.children[from + i - 1]]);
      }
    }
    Tally later = tally(BigInteger.ONE);
    for (int i = shares.length - 1; i >= 0; i--) {
      int child = circuit.children[from + i];
      if (product) {
        shares[i].multiply(later);
        later.multiply(values[child]);
      }
      Tally earlier = derivatives[child];
      if (earlier != null) {
        shares[i].add(earlier);
      }
      derivatives[child] = shares[i];
      meter.addOperations(3L * (Arithmetic.OPERATIONS + shares[i].words()));
    }
  }

  private Tally tally(BigInteger value) {
    Tally tally = zero.get();
    tally.set(value);
    return tally;
  }
}
