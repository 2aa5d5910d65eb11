package org.roundmc.internal.descent;

import java.util.Arrays;
import java.util.List;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;

/**
 * Clauses as a factor graph, in which a clique of binary clauses is one factor. A factor says that
 * at least one of its literals is true, at most one, or both: a one-hot group. Literals are
 * numbered as in {@link Literals}. It is immutable.
 */
final class Factors {
  static final int AT_LEAST_ONE = 1;
  static final int AT_MOST_ONE = 2;
  static final int ONE_HOT = AT_LEAST_ONE | AT_MOST_ONE;
  static final int NONE = -1;

  final int variables;

  /** By factor: its kind, and its first edge. */
  final int[] kind;

  final int[] start;

  /** By edge. */
  final int[] literal;

  /** By literal, where its factors start in {@link #occurrences}. A variable's two are adjacent. */
  final int[] first;

  final int[] occurrences;

  /** By variable, its digit or {@link #NONE}. Digits are one-hot groups that share no variable. */
  final int[] digit;

  private Factors(int variables, Builder all) {
    this.variables = variables;
    all.starts.add(all.literals.size());
    kind = all.kinds.toArray();
    start = all.starts.toArray();
    literal = all.literals.toArray();
    first = new int[2 * variables + 3];
    occurrences = new int[literal.length];
    digit = new int[variables + 1];
    index();
    chooseDigits();
  }

  /** Each clause is of distinct variables. */
  static Factors of(int variables, List<int[]> clauses, Meter meter) {
    Builder all = new Builder();
    Exclusions pairs = new Exclusions(variables, clauses, meter);
    for (int[] clause : clauses) {
      if (clause.length != 2) {
        all.add(pairs.takeGroup(clause) ? ONE_HOT : AT_LEAST_ONE, clause);
      }
    }
    pairs.takeCliques(clique -> all.add(AT_MOST_ONE, clique));
    meter.addSteps(2L * all.literals.size() + 2L * variables);
    return new Factors(variables, all);
  }

  int size(int factor) {
    return start[factor + 1] - start[factor];
  }

  int[] literals(int factor) {
    return Arrays.copyOfRange(literal, start[factor], start[factor + 1]);
  }

  boolean isDigit(int factor) {
    return size(factor) > 0 && digit[literal[start[factor]] >> 1] == factor;
  }

  private void index() {
    for (int l : literal) {
      first[l]++;
    }
    for (int l = 1; l < first.length; l++) {
      first[l] += first[l - 1];
    }
    for (int factor = kind.length - 1; factor >= 0; factor--) {
      for (int edge = start[factor]; edge < start[factor + 1]; edge++) {
        occurrences[--first[literal[edge]]] = factor;
      }
    }
  }

  private void chooseDigits() {
    Arrays.fill(digit, NONE);
    for (int factor = 0; factor < kind.length; factor++) {
      boolean apart = kind[factor] == ONE_HOT && size(factor) > 2;
      for (int edge = start[factor]; apart && edge < start[factor + 1]; edge++) {
        apart = digit[literal[edge] >> 1] == NONE;
      }
      for (int edge = start[factor]; apart && edge < start[factor + 1]; edge++) {
        digit[literal[edge] >> 1] = factor;
      }
    }
  }

  private static final class Builder {
    final IntList kinds = new IntList();
    final IntList starts = new IntList();
    final IntList literals = new IntList();

    void add(int kind, int[] members) {
      kinds.add(kind);
      starts.add(literals.size());
      literals.addAll(members);
    }
  }
}
