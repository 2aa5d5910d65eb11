package org.roundmc.internal.decomposition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.roundmc.Formula;

/** The bags of an elimination order, written out and checked against the definition. */
final class Bags {
  private final int variables;
  private final List<BitSet> bags = new ArrayList<>();
  private final List<BitSet> adjacent = new ArrayList<>();

  Bags(Formula formula, int[] order) {
    variables = formula.variables();
    List<BitSet> scopes = new ArrayList<>();
    for (int i = 0; i < formula.clauseCount(); i++) {
      scopes.add(scope(formula.clause(i)));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      scopes.add(scope(formula.xor(i)));
    }
    List<BitSet> open = new ArrayList<>(scopes);
    for (int v : order) {
      BitSet bag = scope(new int[] {v});
      open.stream().filter(set -> set.get(v)).forEach(bag::or);
      open.removeIf(set -> set.get(v));
      bags.add(bag);
      adjacent.add(new BitSet());
      BitSet rest = (BitSet) bag.clone();
      rest.clear(v);
      open.add(rest);
    }
    for (int i = 0; i < order.length; i++) {
      for (int j = i + 1; j < order.length; j++) {
        if (bags.get(i).get(order[j])) {
          adjacent.get(i).set(j);
          adjacent.get(j).set(i);
          break;
        }
      }
    }
    for (BitSet scope : scopes) {
      assertTrue(bags.stream().anyMatch(bag -> scope.stream().allMatch(bag::get)));
    }
    for (int v = 1; v <= variables; v++) {
      assertEquals(1, parts(holding(v)).size(), "the bags of a variable are connected");
    }
  }

  int width(int firstBag) {
    return bags.stream().skip(firstBag).mapToInt(BitSet::cardinality).max().orElse(1) - 1;
  }

  int[] depths(int hiddenBags) {
    int[] depth = new int[variables + 1];
    BitSet seen = new BitSet();
    BitSet front = new BitSet();
    parts(all()).forEach(part -> front.set(centroid(part, hiddenBags)));
    rank(front, seen, depth);
    return depth;
  }

  int[] levels(int hiddenBags) {
    int[] level = new int[variables + 1];
    Arrays.fill(level, 1, level.length, Integer.MAX_VALUE);
    BitSet left = all();
    for (int round = 0; !left.isEmpty(); round++) {
      for (BitSet part : parts(left)) {
        int centroid = centroid(part, hiddenBags);
        left.clear(centroid);
        for (int v : bags.get(centroid).stream().toArray()) {
          level[v] = Math.min(level[v], round);
        }
      }
    }
    return level;
  }

  private void rank(BitSet start, BitSet seen, int[] depth) {
    Arrays.fill(depth, 1, depth.length, Integer.MAX_VALUE);
    BitSet front = start;
    for (int distance = 0; !front.isEmpty(); distance++) {
      seen.or(front);
      BitSet next = new BitSet();
      for (int bag : front.stream().toArray()) {
        next.or(adjacent.get(bag));
        for (int v : bags.get(bag).stream().toArray()) {
          depth[v] = Math.min(depth[v], distance);
        }
      }
      next.andNot(seen);
      front = next;
    }
  }

  /** The last bag that leaves no part of more than half the weight. */
  private int centroid(BitSet part, int hiddenBags) {
    for (int bag = part.length() - 1; ; bag = part.previousSetBit(bag - 1)) {
      BitSet rest = (BitSet) part.clone();
      rest.clear(bag);
      if (parts(rest).stream()
          .allMatch(piece -> 2 * weight(piece, hiddenBags) <= weight(part, hiddenBags))) {
        return bag;
      }
    }
  }

  private int weight(BitSet part, int hiddenBags) {
    return part.stream().map(bag -> bag < hiddenBags ? 1 : variables).sum();
  }

  private List<BitSet> parts(BitSet among) {
    List<BitSet> parts = new ArrayList<>();
    BitSet left = (BitSet) among.clone();
    while (!left.isEmpty()) {
      BitSet part = new BitSet();
      grow(left.nextSetBit(0), left, part);
      parts.add(part);
    }
    return parts;
  }

  private void grow(int bag, BitSet left, BitSet part) {
    if (left.get(bag)) {
      left.clear(bag);
      part.set(bag);
      adjacent.get(bag).stream().forEach(next -> grow(next, left, part));
    }
  }

  private BitSet holding(int variable) {
    BitSet holding = new BitSet();
    all().stream().filter(bag -> bags.get(bag).get(variable)).forEach(holding::set);
    return holding;
  }

  private BitSet all() {
    BitSet all = new BitSet();
    all.set(0, bags.size());
    return all;
  }

  private static BitSet scope(int[] literals) {
    BitSet scope = new BitSet();
    Arrays.stream(literals).forEach(literal -> scope.set(Math.abs(literal)));
    return scope;
  }
}
