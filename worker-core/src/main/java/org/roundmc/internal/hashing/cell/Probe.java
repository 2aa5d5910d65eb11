package org.roundmc.internal.hashing.cell;

import java.io.Serializable;

/**
 * A question about one cell of a hash: how many models has it?
 *
 * @param hashes the paper's m: the cell is that of the first m rows
 * @param outerHalf count only the models that fail the next row
 * @param limit where counting may stop
 */
public record Probe(int hashes, boolean outerHalf, int limit) implements Serializable {
  public Probe upTo(int otherLimit) {
    return new Probe(hashes, outerHalf, otherLimit);
  }
}
