package org.roundmc.internal.exact;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;

/**
 * The components that are being counted or wait their turn, one after the other in one array.
 *
 * <p>A component is a connected part of what remains of the formula under some assignment: its open
 * variables and its unsatisfied clauses, each as a stretch of a set of bits with no empty word at
 * either end. It is named by its place, where two words say which stretches these are.
 */
final class ComponentStack {
  static final int HEADER = 2;

  long[] words = new long[64];

  /** The place of the next component. */
  int top;

  /** Pushes the words {@code from} up to {@code to} of each set, and clears them there. */
  int push(long[] variables, int from, int to, long[] clauses, int clausesFrom, int clausesTo) {
    int variablesAt = skipEmpty(variables, from, to);
    int variableWords = dropEmpty(variables, variablesAt, to) - variablesAt;
    int clausesAt = skipEmpty(clauses, clausesFrom, clausesTo);
    int clauseWords = dropEmpty(clauses, clausesAt, clausesTo) - clausesAt;
    int place = top;
    long end = (long) place + HEADER + variableWords + clauseWords;
    if (end > words.length) {
      if (end > Integer.MAX_VALUE - 8) {
        throw new OutOfMemoryError("the open components fill the largest array");
      }
      words = Arrays.copyOf(words, (int) Math.min(Integer.MAX_VALUE - 8, end + end / 2));
    }
    words[place] = (long) variablesAt << 32 | variableWords;
    words[place + 1] = clauseWords == 0 ? 0 : (long) clausesAt << 32 | clauseWords;
    take(variables, variablesAt, variableWords, place + HEADER);
    take(clauses, clausesAt, clauseWords, place + HEADER + variableWords);
    top = (int) end;
    return place;
  }

  /** Empties the stack, and puts a copied component at place 0. */
  void restart(long[] component) {
    words = Arrays.copyOf(component, Math.max(words.length, component.length));
    top = component.length;
  }

  long[] copy(int component) {
    return Arrays.copyOfRange(words, component, after(component));
  }

  int firstVariableWord(int component) {
    return (int) (words[component] >> 32);
  }

  int variableWords(int component) {
    return (int) words[component];
  }

  int firstClauseWord(int component) {
    return (int) (words[component + 1] >> 32);
  }

  int clauseWords(int component) {
    return (int) words[component + 1];
  }

  /** The place of the component above this one. */
  int after(int component) {
    return component + HEADER + variableWords(component) + clauseWords(component);
  }

  /** Word {@code index} of the set of all variables, cut down to the component's. */
  long variables(int component, int index) {
    int offset = index - firstVariableWord(component);
    return offset >= 0 && offset < variableWords(component)
        ? words[component + HEADER + offset]
        : 0;
  }

  /** The same for the clauses. */
  long clauses(int component, int index) {
    int offset = index - firstClauseWord(component);
    return offset >= 0 && offset < clauseWords(component)
        ? words[component + HEADER + variableWords(component) + offset]
        : 0;
  }

  /** How many variables the component has; any number above {@code enough} if it has more. */
  int size(int component, int enough) {
    int size = 0;
    int end = component + HEADER + variableWords(component);
    for (int at = component + HEADER; at < end && size <= enough; at++) {
      size += Long.bitCount(words[at]);
    }
    return size;
  }

  /** How many variables a copied component has. */
  static int size(long[] component) {
    return Arrays.stream(component, HEADER, HEADER + (int) component[0])
        .mapToInt(Long::bitCount)
        .sum();
  }

  /** Whether the component has a variable of this set. */
  boolean meets(int component, long[] set) {
    int first = firstVariableWord(component);
    for (int i = variableWords(component) - 1; i >= 0; i--) {
      if ((words[component + HEADER + i] & set[first + i]) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The component's variables that are in this set. */
  int[] members(int component, long[] set) {
    IntList members = new IntList();
    int first = firstVariableWord(component);
    for (int w = first; w < first + variableWords(component); w++) {
      for (long bits = variables(component, w) & set[w]; bits != 0; bits &= bits - 1) {
        members.add(64 * w + Long.numberOfTrailingZeros(bits));
      }
    }
    return members.toArray();
  }

  private void take(long[] set, int from, int count, int target) {
    for (int i = 0; i < count; i++) {
      words[target + i] = set[from + i];
      set[from + i] = 0;
    }
  }

  private static int skipEmpty(long[] set, int from, int to) {
    int at = from;
    while (at < to && set[at] == 0) {
      at++;
    }
    return at;
  }

  private static int dropEmpty(long[] set, int from, int to) {
    int at = Math.max(from, to);
    while (at > from && set[at - 1] == 0) {
      at--;
    }
    return at;
  }
}
