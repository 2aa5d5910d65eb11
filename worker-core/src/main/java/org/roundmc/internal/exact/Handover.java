package org.roundmc.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.roundmc.internal.solver.ComponentSearch;
import org.roundmc.internal.util.Literals;

/** Writes a counter's open nodes as a {@link Remainder}, from the root down. */
final class Handover {
  /** Below so many pieces a search is handed over whole: its progress is in the cache. */
  private static final int MAX_PIECES = 10;

  private final ComponentStack stack;
  private final ComponentSearch search;
  private final BitSet witness;
  private final long[] zero;
  private final long[] one;
  private final List<Remainder.Level> levels = new ArrayList<>();
  private final List<Remainder.Cost> costs = new ArrayList<>();
  private int pieces;

  Handover(ComponentStack stack, ComponentSearch search, Arithmetic numbers) {
    this.stack = stack;
    this.search = search;
    witness = search.witness();
    Tally number = numbers.zero();
    zero = Remainder.words(number);
    number.set(1);
    one = Remainder.words(number);
  }

  boolean isFull() {
    return pieces >= MAX_PIECES;
  }

  /** A part of the node's branch that is still to count. */
  Piece factor(Frame node, int part, Outlook outlook) {
    return new Piece(context(node.partsSince), stack.copy(part), new int[0], outlook, witness);
  }

  void add(Frame node, List<Piece> factors, Remainder.Cost cost) {
    List<Piece> terms = node.last ? List.of() : List.of(branch(node, node.literal ^ 1));
    add(Remainder.words(node.sum), terms, Remainder.words(node.product), factors, cost);
  }

  /** The innermost node, whose last branch is not known to have a model. */
  void addUnvouched(Frame node, Remainder.Cost cost) {
    add(Remainder.words(node.sum), List.of(), one, List.of(), cost);
    add(zero, List.of(branch(node, node.literal)), zero, List.of(), Remainder.Cost.UNKNOWN);
  }

  /** All that is left of a piece whose branch is not known to have a model. */
  Remainder halves(Piece whole, int variable, Remainder.Cost cost) {
    int[] cube = whole.branch();
    for (boolean value : new boolean[] {false, true}) {
      int[] half = Arrays.copyOf(cube, cube.length + 1);
      half[cube.length] = Literals.of(variable, value);
      Piece piece = new Piece(whole.context(), whole.component(), half, null, witness);
      add(
          zero,
          List.of(piece),
          value ? zero : one,
          List.of(),
          value ? cost : Remainder.Cost.UNKNOWN);
    }
    return remainder();
  }

  Remainder remainder() {
    return new Remainder(levels, costs);
  }

  private void add(
      long[] sum, List<Piece> terms, long[] product, List<Piece> factors, Remainder.Cost cost) {
    pieces += terms.size() + factors.size();
    levels.add(new Remainder.Level(sum, terms, product, factors));
    costs.add(cost);
  }

  private Piece branch(Frame node, int literal) {
    return new Piece(
        context(node.since), stack.copy(node.component), new int[] {literal}, null, witness);
  }

  private int[] context(int size) {
    int[] context = new int[size];
    Arrays.setAll(context, search::trail);
    return context;
  }
}
