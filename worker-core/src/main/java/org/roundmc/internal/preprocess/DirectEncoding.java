package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.UnionFind;

/**
 * Turns a log encoding into the direct one (Walsh, CP 2000). A few bits that go together in the
 * longer clauses spell a <i>digit</i>. Each of its values gets a variable, which the bits define,
 * so that a clause on two digits becomes binary and propagates much sooner. The count stays.
 */
public final class DirectEncoding {
  private static final int MOST_BITS = 4;

  /** Its bits, and by value its variable, or 0 if the clauses on these bits rule the value out. */
  private static final class Digit {
    final int[] bits;
    final int[] variables;
    int possible;

    Digit(int[] bits) {
      this.bits = bits;
      variables = new int[1 << bits.length];
      possible = (1 << variables.length) - 1;
    }

    /** The possible values under which no literal of the clause is true. */
    int against(int[] clause) {
      int values = possible;
      for (int literal : clause) {
        int bit = Arrays.binarySearch(bits, Math.abs(literal));
        for (int value = 0; value < variables.length && bit >= 0; value++) {
          values &= literal == literal(bit, value) ? ~(1 << value) : -1;
        }
      }
      return values;
    }

    int literal(int bit, int value) {
      return (value >> bit & 1) == 1 ? bits[bit] : -bits[bit];
    }
  }

  private final Formula input;
  private final int[][] clauses;
  private final List<Digit> digits = new ArrayList<>();
  private final @Nullable Digit[] digitOf;

  private DirectEncoding(Formula input) {
    this.input = input;
    clauses = IntStream.range(0, input.clauseCount()).mapToObj(input::clause).toArray(int[][]::new);
    digitOf = new Digit[input.variables() + 1];
  }

  /** Nothing unless most variables are bits of digits. It takes no XORs, and linear time. */
  public static Optional<Formula> of(Formula input) {
    DirectEncoding encoding = new DirectEncoding(input);
    encoding.findDigits();
    int bits = encoding.digits.stream().mapToInt(digit -> digit.bits.length).sum();
    return 2 * bits > input.variables() ? Optional.of(encoding.write()) : Optional.empty();
  }

  private void findDigits() {
    UnionFind together = joinCompanions();
    IntList[] members = new IntList[digitOf.length];
    for (int v = 1; v < members.length; v++) {
      members[v] = new IntList(0);
      members[together.find(v)].add(v);
    }
    for (int v = 1; v < members.length; v++) {
      if (members[v].size() > 1 && members[v].size() <= MOST_BITS) {
        Digit digit = new Digit(members[v].toArray());
        digits.add(digit);
        Arrays.stream(digit.bits).forEach(bit -> digitOf[bit] = digit);
      }
    }
  }

  /** Joins each variable to those that are in all of its longer clauses. */
  private UnionFind joinCompanions() {
    int[][] companions = new int[digitOf.length][];
    int[] lastIn = new int[digitOf.length];
    for (int id = 1; id <= clauses.length; id++) {
      int[] clause = clauses[id - 1];
      if (clause.length <= 2 || clause.length > 2 * MOST_BITS) {
        continue;
      }
      int[] variables = new int[clause.length];
      for (int i = 0; i < clause.length; i++) {
        variables[i] = Math.abs(clause[i]);
        lastIn[variables[i]] = id;
      }
      for (int v : variables) {
        int[] left = companions[v] == null ? variables.clone() : companions[v];
        for (int i = 0; i < left.length; i++) {
          left[i] = lastIn[left[i]] == id ? left[i] : v;
        }
        companions[v] = left;
      }
    }
    UnionFind together = new UnionFind(digitOf.length);
    for (int v = 1; v < companions.length; v++) {
      for (int i = 0; companions[v] != null && i < companions[v].length; i++) {
        together.join(together.find(v), companions[v][i]);
      }
    }
    return together;
  }

  private Formula write() {
    List<int[]> between = new ArrayList<>();
    for (int[] clause : clauses) {
      Digit only = clause.length == 0 ? null : digitOf[Math.abs(clause[0])];
      if (only != null && Arrays.stream(clause).allMatch(l -> digitOf[Math.abs(l)] == only)) {
        only.possible &= ~only.against(clause);
      } else {
        between.add(clause);
      }
    }
    Formula.Builder builder = Formula.builder().variables(input.variables());
    BitSet counted = new BitSet();
    Arrays.stream(input.projection()).forEach(counted::set);
    int last = input.variables();
    for (Digit digit : digits) {
      int first = last + 1;
      last = define(digit, last, builder);
      counted.set(first, last + 1, Arrays.stream(digit.bits).allMatch(counted::get));
    }
    between.forEach(clause -> writeInValues(clause, builder));
    builder.project(counted.stream().toArray());
    return builder.weigh(input.weights(), input.multiplier()).build();
  }

  /** Some value holds, and sets all bits. Returns the last variable. */
  private static int define(Digit digit, int lastBefore, Formula.Builder builder) {
    int last = lastBefore;
    for (int value = 0; value < digit.variables.length; value++) {
      if ((digit.possible >> value & 1) == 1) {
        digit.variables[value] = ++last;
        for (int bit = 0; bit < digit.bits.length; bit++) {
          builder.clause(-last, digit.literal(bit, value));
        }
      }
    }
    builder.clause(IntStream.rangeClosed(lastBefore + 1, last).toArray());
    return last;
  }

  /** Literals that together deny one value give way to the negation of its variable. */
  private void writeInValues(int[] clause, Formula.Builder builder) {
    if (clause.length > 2 * MOST_BITS) {
      builder.clause(clause);
      return;
    }
    int[] written = clause.clone();
    for (int i = 0; i < clause.length; i++) {
      Digit digit = digitOf[Math.abs(clause[i])];
      int values = digit == null ? 0 : digit.against(clause);
      if (digit != null && Integer.bitCount(values) == 1) {
        written[i] = -digit.variables[Integer.numberOfTrailingZeros(values)];
      }
    }
    builder.clause(Arrays.stream(written).distinct().toArray());
  }
}
