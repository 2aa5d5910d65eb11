package org.roundmc.internal.hashing.cell;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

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

  // Written out, since the JVM takes some 20 ms to generate a record's own, and every count pays.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Probe probe
        && hashes == probe.hashes
        && outerHalf == probe.outerHalf
        && limit == probe.limit;
  }

  @Override
  public int hashCode() {
    return (31 * limit + hashes) * 2 + (outerHalf ? 1 : 0);
  }
}
