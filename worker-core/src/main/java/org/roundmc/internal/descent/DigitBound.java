package org.roundmc.internal.descent;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.Sorting;

/**
 * A sure upper bound from groups of literals of which at most one is true. Such a group is one
 * digit, and not so many bits. Where one-hot groups cross, as rows and columns do, the digits that
 * are known rule out values of the others (Radhakrishnan's proof of Bregman's bound, 1997).
 */
final class DigitBound {
  /** The points of an integral. Its function rises, so taking right ends errs upwards. */
  private static final int POINTS = 256;

  private static final int MOST_CROSSINGS = 3;

  private final Tree tree;
  private final Factors factors;
  private final Trail trail;
  private final Meter meter;

  /** The open literals of all digits. */
  private final BitSet values = new BitSet();

  /** By variable, the last value whose crossing groups held it. */
  private final int[] heldFor;

  private DigitBound(Tree tree, Trail trail, Meter meter) {
    this.tree = tree;
    this.trail = trail;
    this.meter = meter;
    factors = tree.factors;
    heldFor = new int[factors.variables + 1];
  }

  /** A logarithm, without the formula's multiplier. */
  static double of(Tree tree, Meter meter) {
    Trail trail = new Trail(tree.factors);
    if (!trail.begin()) {
      return Log2.ZERO;
    }
    DigitBound bound = new DigitBound(tree, trail, meter);
    return Math.min(bound.ofTheRest(new BitSet()), bound.withWholeDigits());
  }

  /** Digits with their hidden variables, which may cost more than they rule out. */
  private double withWholeDigits() {
    List<int[]> digits =
        IntStream.range(0, factors.kind.length)
            .filter(factor -> factors.isDigit(factor) && trail.mayFail(factor))
            .mapToObj(this::openLiterals)
            .toList();
    digits.forEach(digit -> Arrays.stream(digit).forEach(values::set));
    BitSet taken = new BitSet();
    values.stream().forEach(literal -> taken.set(literal >> 1));
    double bound = 0;
    for (int[] digit : digits) {
      double heaviest = Arrays.stream(digit).mapToDouble(this::gain).max().orElseThrow();
      bound += allFalse(digit) + Math.min(oneTrue(digit), heaviest + entropy(digit));
    }
    return bound + ofTheRest(taken);
  }

  /** The counted variables that are not taken: in groups, the largest first, and then singly. */
  private double ofTheRest(BitSet taken) {
    double bound = 0;
    long[] order =
        IntStream.range(0, factors.kind.length)
            .filter(factor -> (factors.kind[factor] & Factors.AT_MOST_ONE) != 0)
            .mapToLong(factor -> (long) -factors.size(factor) << 32 | factor)
            .toArray();
    for (int factor : Sorting.lowHalves(order)) {
      IntList kept = new IntList();
      int[] open = openLiterals(factor);
      for (int literal : open) {
        if (tree.counted.get(literal >> 1) && !taken.get(literal >> 1)) {
          kept.add(literal);
        }
      }
      if (kept.size() > 1) {
        int[] group = kept.toArray();
        boolean oneHot = factors.kind[factor] == Factors.ONE_HOT && group.length == open.length;
        bound += allFalse(group) + Log2.sum(oneTrue(group), oneHot ? Log2.ZERO : 0);
        Arrays.stream(group).forEach(literal -> taken.set(literal >> 1));
      }
    }
    for (int v : tree.branchable) {
      int value = trail.value[2 * v];
      if (!taken.get(v)) {
        bound += value == 0 ? tree.free[v] : tree.weight[Literals.of(v, value > 0)];
      }
    }
    return bound;
  }

  /**
   * At least the entropy of a digit, given those before it in a random order. If a share s of all
   * comes after it, a false value with b crossing groups is still possible with a chance of s^b.
   */
  private double entropy(int[] digit) {
    int[] crossings = Arrays.stream(digit).map(value -> crossings(value, digit)).sorted().toArray();
    int[] having = new int[MOST_CROSSINGS + 1];
    // At worst, the true value is the one that would be ruled out soonest.
    Arrays.stream(crossings, 0, digit.length - 1).forEach(b -> having[b]++);
    double integral = 0;
    for (int point = 1; point <= POINTS; point++) {
      double possible = 0;
      for (int b = MOST_CROSSINGS; b >= 0; b--) {
        possible = possible * point / POINTS + having[b];
      }
      integral += Log2.of(1 + possible) / POINTS;
    }
    meter.addSteps(4 * POINTS);
    return integral;
  }

  /** Of one-hot groups of values that meet each other, and the digit, in this value alone. */
  private int crossings(int value, int[] digit) {
    Arrays.stream(digit).forEach(literal -> heldFor[literal >> 1] = value);
    int found = 0;
    for (int at = factors.first[value]; at < factors.first[value + 1]; at++) {
      int factor = factors.occurrences[at];
      if (factors.kind[factor] == Factors.ONE_HOT && found < MOST_CROSSINGS) {
        int[] group = openLiterals(factor);
        if (Arrays.stream(group)
            .allMatch(l -> l == value || (values.get(l) && heldFor[l >> 1] != value))) {
          Arrays.stream(group).forEach(literal -> heldFor[literal >> 1] = value);
          found++;
        }
      }
    }
    return found;
  }

  private int[] openLiterals(int factor) {
    meter.addSteps(4 + factors.size(factor));
    IntList open = new IntList();
    for (int literal : factors.literals(factor)) {
      if (trail.value[literal] == 0) {
        open.add(literal);
      }
    }
    return open.toArray();
  }

  private double allFalse(int[] group) {
    return Arrays.stream(group).mapToDouble(literal -> tree.weight[literal ^ 1]).sum();
  }

  /** Over the weight of all false. */
  private double oneTrue(int[] group) {
    return Arrays.stream(group).mapToDouble(this::gain).reduce(Log2.ZERO, Log2::sum);
  }

  private double gain(int literal) {
    return tree.weight[literal] - tree.weight[literal ^ 1];
  }
}
