package org.roundmc.internal.exact;

import java.util.Arrays;

/**
 * Counts a component of a few variables by striking what each clause forbids from a table of all
 * assignments, 64 to a word. Most nodes of a search are near its leaves, and this replaces them.
 */
final class TruthTable {
  private static final int IN_WORD = 6;

  /** By position within a word, the assignments at which that variable is true. */
  private static final long[] TRUE_AT = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };

  /** Turns of inner loops so far. */
  long operations;

  private final Incidence formula;
  private final ComponentStack stack;
  private final Arithmetic numbers;
  private final TableWeigher weigher;
  private final long[] table;
  private final int[] members;

  // By literal, all 0 outside the component: where it is true within a word; and for a variable
  // that picks the word, its bit, and 16 places up that bit again if the literal is negative.
  private final long[] within;
  private final int[] across;

  private int size;
  private int lastWord;

  TruthTable(Incidence formula, ComponentStack stack, Arithmetic numbers, int maxVariables) {
    this.numbers = numbers;
    this.formula = formula;
    this.stack = stack;
    table = new long[1 << Math.max(0, maxVariables - IN_WORD)];
    members = new int[maxVariables];
    weigher = new TableWeigher(numbers, table, members);
    within = new long[2 * formula.variables + 2];
    across = new int[within.length];
  }

  /** The assignments of the component's branchable variables that extend to a model of it. */
  void count(int component, Tally count) {
    size = 0;
    number(component, 0, -1);
    int unweighted = size;
    if (numbers.hasWeights) {
      number(component, 0, 0);
    }
    int visible = size;
    if (formula.hasHidden) {
      number(component, -1, -1);
    }
    lastWord = (1 << Math.max(0, size - IN_WORD)) - 1;
    Arrays.fill(table, 0, lastWord + 1, -1);
    strikeLong(component);
    for (int i = 0; i < size; i++) {
      strikeBinary(component, members[i]);
    }
    for (int i = 0; i < size; i++) {
      within[2 * members[i]] = 0;
      within[2 * members[i] + 1] = 0;
      across[2 * members[i]] = 0;
      across[2 * members[i] + 1] = 0;
    }
    operations += 20 + 12L * size + lastWord;
    foldHidden(visible);
    if (unweighted == visible) {
      count.set(models(visible));
    } else {
      operations -= weigher.operations;
      weigher.weigh(visible, unweighted, count);
      operations += weigher.operations;
    }
  }

  /** Gives positions to the branchable, weighted variables. A flip of all bits takes the others. */
  private void number(int component, long flip, long weightFlip) {
    int first = stack.firstVariableWord(component);
    for (int w = first; w < first + stack.variableWords(component); w++) {
      long bits =
          stack.variables(component, w)
              & (formula.branchable[w] ^ flip)
              & (numbers.weighted[w] ^ weightFlip);
      for (; bits != 0; bits &= bits - 1) {
        int variable = 64 * w + Long.numberOfTrailingZeros(bits);
        if (size < IN_WORD) {
          within[2 * variable] = TRUE_AT[size];
          within[2 * variable + 1] = ~TRUE_AT[size];
        } else {
          across[2 * variable] = 1 << (size - IN_WORD);
          across[2 * variable + 1] = 0x10001 << (size - IN_WORD);
        }
        members[size++] = variable;
      }
    }
  }

  private void strikeLong(int component) {
    int first = stack.firstClauseWord(component);
    for (int w = first; w < first + stack.clauseWords(component); w++) {
      for (long bits = stack.clauses(component, w); bits != 0; bits &= bits - 1) {
        int[] clause = formula.clauses[64 * w + Long.numberOfTrailingZeros(bits)];
        long allowed = 0;
        int words = 0;
        for (int literal : clause) {
          allowed |= within[literal];
          words |= across[literal];
        }
        operations += clause.length;
        strike(allowed, words);
      }
    }
  }

  private void strikeBinary(int component, int variable) {
    Masks partners = formula.partners;
    for (int set = 4 * variable; set < 4 * variable + 4; set++) {
      for (int e = partners.start[set]; e < partners.start[set + 1]; e++) {
        long bits = partners.bits[e] & stack.variables(component, partners.word[e]);
        for (; bits != 0; bits &= bits - 1) {
          int other = 2 * (64 * partners.word[e] + Long.numberOfTrailingZeros(bits)) + (set & 1);
          if (other > set >> 1) {
            strike(within[set >> 1] | within[other], across[set >> 1] | across[other]);
          }
        }
      }
    }
  }

  /** Keeps only the allowed bits in each word where the clause's other literals are all false. */
  private void strike(long allowed, int words) {
    int falsifying = words >>> 16;
    int free = lastWord & ~words;
    operations += 2 + (1 << Integer.bitCount(free)) / 2;
    for (int rest = free; ; rest = (rest - 1) & free) {
      table[falsifying | rest] &= allowed;
      if (rest == 0) {
        return;
      }
    }
  }

  /** The hidden variables have the highest positions, and are folded away. */
  private void foldHidden(int visible) {
    for (int position = size - 1; position >= visible; position--) {
      if (position < IN_WORD) {
        table[0] |= table[0] >>> (1 << position);
        continue;
      }
      int half = 1 << (position - IN_WORD);
      for (int w = 0; w < half; w++) {
        table[w] |= table[half + w];
      }
    }
  }

  private long models(int visible) {
    if (visible < IN_WORD) {
      return Long.bitCount(table[0] & ((1L << (1 << visible)) - 1));
    }
    long models = 0;
    for (int w = 0; w < 1 << (visible - IN_WORD); w++) {
      models += Long.bitCount(table[w]);
    }
    return models;
  }
}
