package org.roundmc.internal.exact;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import org.roundmc.internal.util.Literals;

/**
 * A part of the {@link ForwardChecker}'s tree.
 *
 * @param literals that hold in it, as in {@link Literals}
 * @param share of the whole tree, if all choices at a node were alike
 */
record Branch(List<Integer> literals, double share) implements Serializable {
  static final Branch ROOT = new Branch(List.of(), 1);

  /** A branch's count is this sum and the counts of those that are still open. */
  record Rest(BigInteger sum, List<Branch> open) implements Serializable {}
}
