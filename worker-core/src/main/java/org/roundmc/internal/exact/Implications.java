package org.roundmc.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.Sorting;

/**
 * For each literal, all that follows from it by binary clauses, as one row of bits: first the
 * literals that become false, and then the other clauses that become true. It never changes.
 *
 * <p>A literal is named by its <i>place</i> in a row. Words of 64 literals alternate with those of
 * their negations, and a clause's literals lie together where they can.
 */
final class Implications {
  /** What turns a place into that of the negation. */
  static final int NOT = 64;

  /** The words of a row that hold literals, and all of its words. */
  final int literalWords;

  final int words;

  /** By place, the two parts of its row. Those beyond the last variable have no bits. */
  final Masks falsified;

  final Masks satisfied;

  /** The places that imply their own negation. */
  final int[] failed;

  /** The clauses that are not binary, and by place those that hold it. */
  final int[][] clauses;

  final int[][] occurrences;

  /** Sets of places: those in some such clause, of counted variables, and of weighted ones. */
  final long[] occurring;

  final long[] counted;
  final long[] weighted;

  /** Between places and literals as in {@link Literals}. */
  final int[] literalAt;

  final int[] placeOf;

  /** Takes a formula without XORs, in which no clause names a variable twice. */
  Implications(Formula formula, Meter meter) {
    List<int[]> binary = new ArrayList<>();
    List<int[]> others = new ArrayList<>();
    for (int i = 0; i < formula.clauseCount(); i++) {
      int[] clause = Literals.fromDimacs(formula.clause(i));
      (clause.length == 2 ? binary : others).add(clause);
    }
    literalWords = 2 * ((formula.variables() + 63) / 64);
    words = literalWords + (others.size() + 63) / 64;
    literalAt = new int[64 * literalWords];
    placeOf = new int[2 * formula.variables() + 2];
    arrange(others, formula.variables());
    clauses = others.stream().map(this::places).toArray(int[][]::new);

    IntList[] holders = lists();
    occurring = new long[literalWords];
    for (int c = 0; c < clauses.length; c++) {
      for (int place : clauses[c]) {
        holders[place].add(c);
        occurring[place >> 6] |= 1L << place;
      }
    }
    occurrences = Arrays.stream(holders).map(IntList::toArray).toArray(int[][]::new);
    counted = bothSigns(Arrays.stream(formula.projection()));
    weighted = bothSigns(formula.weights().byVariable().keySet().stream().mapToInt(v -> v));

    IntList[] successors = lists();
    for (int[] clause : binary) {
      successors[placeOf[clause[0] ^ 1]].add(placeOf[clause[1]]);
      successors[placeOf[clause[1] ^ 1]].add(placeOf[clause[0]]);
    }
    meter.addSteps(10L * formula.clauseCount());
    long[][] rows = close(successors, meter);
    falsified = Masks.of(rows, 0, literalWords);
    satisfied = Masks.of(rows, literalWords, words);
    failed = IntStream.range(0, rows.length).filter(place -> has(rows[place], place)).toArray();
  }

  static boolean has(long[] set, int bit) {
    return (set[bit >> 6] >>> bit & 1) != 0;
  }

  /** Gives places in the order in which the clauses name the literals. */
  private void arrange(List<int[]> others, int variables) {
    IntStream named = others.stream().flatMapToInt(Arrays::stream);
    IntStream all = IntStream.rangeClosed(1, variables).map(v -> 2 * v);
    boolean[] placed = new boolean[variables + 1];
    int next = 0;
    for (int literal : IntStream.concat(named, all).toArray()) {
      if (!placed[literal >> 1]) {
        placed[literal >> 1] = true;
        int place = next / 64 * 128 + next % 64;
        next++;
        placeOf[literal] = place;
        placeOf[literal ^ 1] = place ^ NOT;
        literalAt[place] = literal;
        literalAt[place ^ NOT] = literal ^ 1;
      }
    }
  }

  /** Literals with few successors go first, so that the others can take over their rows. */
  private long[][] close(IntList[] successors, Meter meter) {
    long[][] rows = new long[literalAt.length][];
    long[] order = new long[rows.length];
    Arrays.setAll(order, place -> (long) successors[place].size() << 32 | place);
    boolean[] closed = new boolean[rows.length];
    IntList waiting = new IntList();
    for (int place : Sorting.lowHalves(order)) {
      long[] row = new long[words];
      long operations = words;
      if (literalAt[place] != 0) {
        waiting.add(place);
      }
      while (!waiting.isEmpty()) {
        int next = waiting.pop();
        operations += 4;
        if (has(row, next ^ NOT)) {
          continue;
        }
        if (closed[next]) {
          Arrays.setAll(row, w -> row[w] | rows[next][w]);
          operations += words;
          continue;
        }
        row[(next ^ NOT) >> 6] |= 1L << next;
        for (int clause : occurrences[next]) {
          row[literalWords + (clause >> 6)] |= 1L << clause;
        }
        for (int i = 0; i < successors[next].size(); i++) {
          waiting.add(successors[next].get(i));
        }
        operations += occurrences[next].length;
      }
      rows[place] = row;
      closed[place] = !successors[place].isEmpty();
      meter.addOperations(operations);
    }
    return rows;
  }

  private int[] places(int[] literals) {
    return Arrays.stream(literals).map(literal -> placeOf[literal]).toArray();
  }

  private long[] bothSigns(IntStream variables) {
    long[] set = new long[literalWords];
    for (int variable : variables.toArray()) {
      int place = placeOf[2 * variable];
      set[place >> 6] |= 1L << place;
      set[(place ^ NOT) >> 6] |= 1L << place;
    }
    return set;
  }

  private IntList[] lists() {
    IntList[] lists = new IntList[literalAt.length];
    Arrays.setAll(lists, unused -> new IntList(4));
    return lists;
  }
}
