package org.roundmc.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.roundmc.internal.outcome.Notes;

/** Pieces and remainders as lists of numbers, in which each array comes after its length. */
public final class PieceNotes {
  private final long[] numbers;
  private int at;

  /** A reader of one note. */
  public PieceNotes(String text) {
    numbers = Notes.numbers(text);
  }

  /** A piece, without the context that it no longer needs, and what was left of it. */
  public static String text(Piece piece, Remainder remainder) {
    LongStream.Builder out = LongStream.builder();
    write(new Piece(new int[0], piece.component(), piece.branch(), null, null), out);
    return Notes.text(out.build().toArray()) + " " + text(remainder);
  }

  public static String text(Remainder remainder) {
    LongStream.Builder out = LongStream.builder().add(remainder.levels().size());
    for (Remainder.Level level : remainder.levels()) {
      write(level.sum(), out);
      write(level.terms(), out);
      write(level.product(), out);
      write(level.factors(), out);
    }
    return Notes.text(out.build().toArray());
  }

  /** What a remainder has cost, under a key that need not be unique: no count depends on it. */
  static String costs(int key, Remainder remainder) {
    LongStream.Builder out = LongStream.builder().add(key);
    remainder.costs().forEach(cost -> out.add(cost.sum()).add(cost.product()).add(cost.assigned()));
    return Notes.text(out.build().toArray());
  }

  int key() {
    return Math.toIntExact(numbers[0]);
  }

  /** The remainder with the costs in this note, as far as they go. */
  Remainder charge(Remainder remainder) {
    List<Remainder.Cost> costs = new ArrayList<>(remainder.costs());
    at = 1;
    costs.replaceAll(
        old ->
            at < numbers.length ? new Remainder.Cost(numbers[at++], numbers[at++], next()) : old);
    return new Remainder(remainder.levels(), costs);
  }

  public Piece piece() {
    int[] context = Arrays.stream(array()).mapToInt(Math::toIntExact).toArray();
    long[] component = array();
    int literal = next();
    int[] branch = literal > 0 ? new int[] {literal} : new int[-literal];
    if (literal < 0) {
      Arrays.setAll(branch, unused -> next());
    }
    return new Piece(context, component, branch, null, null);
  }

  public Remainder remainder() {
    List<Remainder.Level> levels = new ArrayList<>();
    for (int left = next(); left > 0; left--) {
      levels.add(new Remainder.Level(array(), pieces(), array(), pieces()));
    }
    return new Remainder(levels, Collections.nCopies(levels.size(), Remainder.Cost.UNKNOWN));
  }

  private static void write(List<Piece> pieces, LongStream.Builder out) {
    out.add(pieces.size());
    pieces.forEach(piece -> write(piece, out));
  }

  private static void write(Piece piece, LongStream.Builder out) {
    write(Arrays.stream(piece.context()).asLongStream().toArray(), out);
    write(piece.component(), out);
    // One literal stands alone. Any other number of them follows its negation.
    if (piece.branch().length != 1) {
      out.add(-piece.branch().length);
    }
    Arrays.stream(piece.branch()).forEach(out::add);
  }

  private static void write(long[] array, LongStream.Builder out) {
    out.add(array.length);
    Arrays.stream(array).forEach(out);
  }

  private List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    for (int left = next(); left > 0; left--) {
      pieces.add(piece());
    }
    return pieces;
  }

  private long[] array() {
    int length = next();
    at += length;
    return Arrays.copyOfRange(numbers, at - length, at);
  }

  private int next() {
    return Math.toIntExact(numbers[at++]);
  }
}
