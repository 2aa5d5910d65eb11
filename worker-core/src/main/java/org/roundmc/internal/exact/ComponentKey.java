package org.roundmc.internal.exact;

/**
 * What identifies a component in the cache: all of its variables and clauses. Words that are empty
 * or full take two bits, in a code word before each group of 32.
 */
final class ComponentKey {
  long[] words = new long[16];
  int size;
  long hash;

  void encode(ComponentStack stack, int component) {
    int from = component + ComponentStack.HEADER;
    int to = stack.after(component);
    int most = 3 + (to - from) + (to - from) / 32;
    if (words.length < most) {
      words = new long[2 * most];
    }
    // There are fewer than 2^20 words of variables, and 2^24 of clauses.
    words[0] =
        (long) stack.firstVariableWord(component) << 44
            | (long) stack.variableWords(component) << 24
            | stack.firstClauseWord(component);
    int end = 1;
    for (int group = from; group < to; group += 32) {
      int codeAt = end++;
      long code = 0;
      for (int i = Math.min(32, to - group) - 1; i >= 0; i--) {
        long word = stack.words[group + i];
        words[end] = word;
        int kind = (word != 0 ? 1 : 0) + (word == -1 ? 1 : 0);
        code = code << 2 | kind;
        end += kind & 1;
      }
      words[codeAt] = code;
    }
    size = end;
    hash = hash(words, 0, size);
  }

  static long hash(long[] words, int from, int size) {
    long hash = size;
    for (int i = from; i < from + size; i++) {
      hash = (hash ^ words[i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    hash *= 0xBF58476D1CE4E5B9L;
    return hash ^ hash >>> 32;
  }
}
