package org.roundmc.internal.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.roundmc.Formula;

/** Constraint problems whose values are spelt in bits. */
public final class LogEncoded {
  /** Beyond this many vertices, a decision diagram needs the bits in their order. */
  private static final int MOST_SHUFFLED = 4;

  private LogEncoded() {}

  /** A ring with chords, in 3 to 5 colours. A seed that is odd hides some bits. */
  public static Formula colouring(long seed, int vertices) {
    return builder(new Random(seed), vertices, seed % 2 == 1).build();
  }

  /** The same with stray clauses: short, empty of meaning, or with a repeated variable. */
  public static Formula untidy(long seed, int vertices) {
    Random random = new Random(seed);
    Formula.Builder builder = builder(random, vertices, seed % 2 == 1);
    int variables = builder.build().variables();
    for (int stray = random.nextInt(4); stray > 0; stray--) {
      int size = random.nextInt(8) == 0 ? 3 + random.nextInt(7) : 1 + random.nextInt(2);
      builder.clause(
          random.ints(size, 1, variables + 2).map(v -> random.nextBoolean() ? v : -v).toArray());
    }
    return builder.build();
  }

  private static Formula.Builder builder(Random random, int vertices, boolean projected) {
    int colours = 3 + random.nextInt(3);
    int bits = colours > 4 ? 3 : 2;
    List<Integer> names = new ArrayList<>();
    for (int v = 1; v <= vertices * bits; v++) {
      names.add(random.nextBoolean() ? v : -v);
    }
    if (vertices <= MOST_SHUFFLED) {
      Collections.shuffle(names, random);
    }
    Formula.Builder builder = Formula.builder().variables(names.size());
    for (int a = 0; a < vertices; a++) {
      List<Integer> own = names.subList(a * bits, (a + 1) * bits);
      for (int code = colours; code < 1 << bits; code++) {
        builder.clause(isNot(own, code).toArray());
      }
      for (int step = 1; step < colours && 2 * step <= vertices; step++) {
        int b = (a + step) % vertices;
        List<Integer> other = names.subList(b * bits, (b + 1) * bits);
        for (int code = 0; code < colours && (step < 3 || random.nextInt(4) > 0); code++) {
          int rival = (code + a) % colours;
          builder.clause(IntStream.concat(isNot(own, code), isNot(other, rival)).toArray());
        }
      }
    }
    if (projected) {
      builder.project(random.ints(vertices, 1, names.size() + 1).toArray());
    }
    return builder;
  }

  private static IntStream isNot(List<Integer> bits, int code) {
    return IntStream.range(0, bits.size()).map(i -> bits.get(i) * (1 - 2 * (code >> i & 1)));
  }
}
