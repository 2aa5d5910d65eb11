package org.roundmc.internal.exact;

import java.io.Serializable;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.Xoshiro;

/** Draws models of a {@link Circuit}, by taking each side of a sum with its share of the count. */
public final class CircuitDraws implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Circuit circuit;

  /** By inner node that is a sum, the chance of its first side. */
  private final double[] chances;

  private final boolean hasModel;

  /** No weight may be negative. */
  public CircuitDraws(Circuit circuit, StopSignal stop) {
    this.circuit = circuit;
    CircuitCounts counts = new CircuitCounts(circuit, new int[0], FloatTally::new, stop);
    hasModel = !counts.at(circuit.root).isZero();
    chances = new double[circuit.nodes() - circuit.firstInner];
    for (int node = circuit.firstInner; node < circuit.nodes(); node++) {
      if (circuit.isSum(node)) {
        FloatTally first = (FloatTally) counts.at(circuit.children[circuit.from(node)]);
        chances[node - circuit.firstInner] = first.shareOf((FloatTally) counts.at(node));
      }
    }
  }

  /** Whether some model weighs anything. */
  public boolean hasModel() {
    return hasModel;
  }

  /** Adds the literals of one model. */
  public void draw(Xoshiro random, IntList literals) {
    IntList open = new IntList();
    open.add(circuit.root);
    while (!open.isEmpty()) {
      int node = open.pop();
      if (node < circuit.firstInner) {
        if (node > Circuit.ONE) {
          literals.add(node);
        }
      } else if (circuit.isSum(node)) {
        int side = random.nextDouble() < chances[node - circuit.firstInner] ? 0 : 1;
        open.add(circuit.children[circuit.from(node) + side]);
      } else {
        for (int edge = circuit.from(node); edge < circuit.to(node); edge++) {
          open.add(circuit.children[edge]);
        }
      }
    }
  }
}
