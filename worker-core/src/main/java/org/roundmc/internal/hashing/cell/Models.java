package org.roundmc.internal.hashing.cell;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Distinct models of one cell, each cut down to the hashed variables: bit i is the i-th of them.
 * They are kept in the order of finding, so that the search stays deterministic.
 */
final class Models {
  final List<BitSet> inOrder = new ArrayList<>();
  private final Set<BitSet> members = new HashSet<>();
  private long offered;

  /** How often a model was added, new or not. */
  long offered() {
    return offered;
  }

  int size() {
    return inOrder.size();
  }

  boolean contains(BitSet model) {
    return members.contains(model);
  }

  void add(BitSet model) {
    offered++;
    if (members.add(model)) {
      inOrder.add(model);
    }
  }
}
