package org.roundmc.internal.preprocess;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.roundmc.internal.util.Sorting;
import org.roundmc.internal.util.SplitMix;

/**
 * Looks for permutations of the literals that keep the clauses, the projection and the weights. It
 * refines colours and singles literals out (McKay, 1981), but never backtracks, and so can miss
 * one. Colours are hashes, which only propose: each permutation is checked in full.
 */
final class Automorphisms {
  private static final int NONE = -1;

  private final WorkingFormula formula;
  private final int[][] clauses;
  private final Set<IntBuffer> known = new HashSet<>();
  private final long budget;
  private long deadline;

  /** By literal: what a permutation must keep, and a colour that it keeps as well. */
  private final int[] kind;

  private final int[] colour;
  private int classes;

  /** The colours get so many steps, and so does each question. */
  Automorphisms(WorkingFormula formula, long budget) {
    this.formula = formula;
    this.budget = budget;
    deadline = formula.ledger.steps() + budget;
    clauses =
        IntStream.range(0, formula.clauseEnd())
            .mapToObj(formula::clause)
            .filter(clause -> clause.length > 0)
            .toArray(int[][]::new);
    Map<List<Object>, Integer> kinds = new HashMap<>();
    kind = new int[2 * formula.variables + 2];
    for (int literal = 0; literal < kind.length; literal++) {
      List<Object> both = List.of(formula.role[literal >> 1], formula.weights.ofLiteral(literal));
      kinds.putIfAbsent(both, kinds.size());
      kind[literal] = kinds.getOrDefault(both, 0);
    }
    colour = kind.clone();
    classes = kinds.size();
    formula.ledger.charge(4L * kind.length);
  }

  /** Takes the colours one round further; false once that tells no more literals apart. */
  boolean refine() {
    int coarse = classes;
    recolour(colour);
    classes = classes(colour);
    return classes > coarse && hasSteps();
  }

  /** Whether the colours still allow that these literals are in one orbit. */
  boolean areAlike(int[] literals) {
    return Arrays.stream(literals).allMatch(literal -> colour[literal] == colour[literals[0]]);
  }

  /**
   * A permutation that takes one literal to the other, as each literal's image, if it finds one.
   */
  Optional<int[]> mapping(int from, int to) {
    int[] before = colour.clone();
    int[] after = colour.clone();
    int[] image = new int[colour.length];
    image[from] = to;
    deadline = formula.ledger.steps() + budget;
    for (int next = from; next != NONE && hasSteps(); ) {
      before[next] = mix(before[next] + 1);
      after[image[next]] = before[next];
      refineAlike(before, after);
      next = pair(before, after, image);
      if (image[from] == to && keepsAll(image)) {
        return Optional.of(image);
      }
    }
    return Optional.empty();
  }

  private boolean hasSteps() {
    return formula.ledger.steps() < deadline;
  }

  /** Gives both as many rounds as tell more literals of the first apart. */
  private void refineAlike(int[] first, int[] second) {
    int fine = classes(first);
    boolean finer;
    do {
      int coarse = fine;
      recolour(first);
      fine = classes(first);
      finer = fine > coarse && hasSteps();
      recolour(second);
    } while (finer);
  }

  private void recolour(int[] colours) {
    formula.stop.check();
    int[] around = new int[colours.length];
    long literals = 0;
    for (int[] clause : clauses) {
      int sum = 0;
      for (int literal : clause) {
        sum += colours[literal];
      }
      int hash = mix(sum + clause.length);
      for (int literal : clause) {
        around[literal] += hash;
      }
      literals += clause.length;
    }
    for (int literal = 0; literal < colours.length; literal++) {
      around[literal] = mix(around[literal] + mix(colours[literal] - mix(colours[literal ^ 1])));
    }
    System.arraycopy(around, 0, colours, 0, colours.length);
    formula.ledger.charge(literals / 2 + 4L * colours.length);
  }

  /**
   * Fixes the literals whose colours agree, and pairs the others of each colour in their order.
   * Returns one whose partner was a guess, if the colours match at all.
   */
  private int pair(int[] before, int[] after, int[] image) {
    int[] moved = IntStream.range(0, image.length).filter(l -> before[l] != after[l]).toArray();
    int[] sources = byColour(moved, before);
    int[] targets = byColour(moved, after);
    Arrays.setAll(image, literal -> literal);
    int guessed = NONE;
    boolean match = true;
    for (int i = 0; i < moved.length; i++) {
      image[sources[i]] = targets[i];
      match &= before[sources[i]] == after[targets[i]];
      if (guessed == NONE && i > 0 && before[sources[i]] == before[sources[i - 1]]) {
        guessed = sources[i - 1];
      }
    }
    formula.ledger.charge(image.length + 8L * moved.length);
    return match ? guessed : NONE;
  }

  private boolean keepsAll(int[] image) {
    for (int literal = 0; literal < image.length; literal++) {
      if (image[literal ^ 1] != (image[literal] ^ 1) || kind[image[literal]] != kind[literal]) {
        return false;
      }
    }
    if (known.isEmpty()) {
      Arrays.stream(clauses).forEach(clause -> known.add(sorted(clause.clone())));
    }
    for (int[] clause : clauses) {
      int[] mapped = new int[clause.length];
      Arrays.setAll(mapped, i -> image[clause[i]]);
      if (!Arrays.equals(mapped, clause) && !known.contains(sorted(mapped))) {
        return false;
      }
    }
    formula.ledger.charge(clauses.length);
    return true;
  }

  private IntBuffer sorted(int[] clause) {
    Arrays.sort(clause);
    formula.ledger.charge(4L + clause.length);
    return IntBuffer.wrap(clause);
  }

  private static int[] byColour(int[] literals, int[] colours) {
    return Sorting.lowHalves(
        Arrays.stream(literals).mapToLong(l -> (long) colours[l] << 32 | l).toArray());
  }

  private static int classes(int[] colours) {
    int[] sorted = colours.clone();
    Arrays.sort(sorted);
    int classes = 1;
    for (int i = 1; i < sorted.length; i++) {
      classes += sorted[i] != sorted[i - 1] ? 1 : 0;
    }
    return classes;
  }

  private static int mix(int value) {
    return (int) new SplitMix(value).nextLong();
  }
}
