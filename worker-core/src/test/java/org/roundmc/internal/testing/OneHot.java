package org.roundmc.internal.testing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.roundmc.Formula;

/** Formulas of one-hot groups. */
public final class OneHot {
  private OneHot() {}

  /** Has n! models. */
  public static Formula permutations(int n) {
    Formula.Builder builder = Formula.builder();
    for (int i = 0; i < n; i++) {
      group(builder, line(1 + i * n, 1, n), true);
      group(builder, line(1 + i, n, n), true);
    }
    return builder.build();
  }

  public static Formula latinSquares(int n) {
    Formula.Builder builder = Formula.builder();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        group(builder, line(1 + (i * n + j) * n, 1, n), true);
        group(builder, line(1 + i * n * n + j, n, n), true);
        group(builder, line(1 + i * n + j, n * n, n), true);
      }
    }
    return builder.build();
  }

  /** A grid's rows and most of its columns, of either sign, with stray groups and a projection. */
  public static Formula random(long seed) {
    Random random = new Random(seed);
    int rows = 3 + random.nextInt(2);
    int columns = rows + (rows == 3 ? random.nextInt(2) : 0);
    int variables = rows * columns + 1;
    int[] sign = random.ints(variables + 1, 0, 4).map(r -> r == 0 ? -1 : 1).toArray();
    UnaryOperator<int[]> signed = line -> Arrays.stream(line).map(v -> sign[v] * v).toArray();
    Formula.Builder builder = Formula.builder().variables(variables);
    for (int i = 0; i < rows; i++) {
      group(builder, signed.apply(line(1 + i * columns, 1, columns)), random.nextInt(8) > 0);
    }
    for (int j = random.nextInt(2); j < columns; j++) {
      group(
          builder,
          signed.apply(line(1 + j, columns, rows)),
          rows == columns && random.nextInt(8) > 0);
    }
    for (int stray = random.nextInt(3); stray > 0; stray--) {
      int[] members =
          random.ints(1, variables + 1).distinct().limit(2 + random.nextInt(3)).toArray();
      members[0] *= random.nextInt(3) == 0 ? -1 : 1;
      int[] literals = Arrays.stream(members).map(l -> sign[Math.abs(l)] * l).toArray();
      group(builder, literals, random.nextBoolean());
    }
    if (random.nextInt(4) == 0) {
      builder.clause(-sign[1]);
    }
    if (random.nextInt(3) == 0) {
      builder.project(random.ints(variables, 1, variables + 1).toArray());
    }
    return builder.build();
  }

  /**
   * A row of groups, each in conflict with the next few at random. Some may take several values,
   * and a seed that is odd hides most variables.
   */
  public static Formula banded(long seed) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(4);
    int groups = 12 + random.nextInt(10);
    Formula.Builder builder = Formula.builder().variables(groups * size);
    int[] planted = random.ints(groups, 0, size).toArray();
    for (int g = 0; g < groups; g++) {
      int[] members = line(1 + g * size, 1, size);
      if (random.nextInt(6) == 0) {
        builder.clause(members);
      } else {
        group(builder, members, true);
      }
    }
    for (int a = 0; a < groups * size; a++) {
      for (int b = (a / size + 1) * size; b < Math.min(groups, a / size + 3) * size; b++) {
        boolean spared = planted[a / size] == a % size && planted[b / size] == b % size;
        if (!spared && random.nextInt(100) < 48) {
          builder.clause(-1 - a, -1 - b);
        }
      }
    }
    if (seed % 2 == 1) {
      builder.project(random.ints(groups, 1, groups * size + 1).toArray());
    }
    return builder.build();
  }

  /** Of a banded graph. Clauses, weights and the projection each may treat one colour apart. */
  public static Formula colouring(int seed, int vertices) {
    Random random = new Random(seed * 7919L);
    int colours = 3 + random.nextInt(2);
    int variables = vertices * colours;
    Formula.Builder builder = Formula.builder().variables(variables);
    int flaw = 1 + random.nextInt(6 * variables);
    boolean projected = random.nextInt(3) == 0;
    boolean weighted = random.nextInt(3) == 0;
    for (int u = 0; u < vertices; u++) {
      int first = 1 + u * colours;
      builder.clause(IntStream.range(first, first + colours).toArray());
      boolean counted = !projected || u == 0 || random.nextBoolean();
      boolean[] joined = {u > 0 && random.nextInt(4) > 0, u > 1 && random.nextBoolean()};
      BigDecimal weight = BigDecimal.valueOf(1 + random.nextInt(3));
      for (int v = first; v < first + colours; v++) {
        for (int other = first; other < v; other++) {
          if (flaw != v || other > first) {
            builder.clause(-v, -other);
          }
        }
        for (int back = 0; back < 2; back++) {
          if (joined[back] && flaw != variables + v) {
            builder.clause(-v, -(v - (back + 1) * colours));
          }
        }
        if (counted && flaw != 2 * variables + v) {
          builder.project(v);
          if (weighted) {
            builder.weight(v, flaw == 3 * variables + v ? BigDecimal.TEN : weight);
            builder.weight(-v, BigDecimal.ONE);
          }
        }
      }
    }
    return builder.build();
  }

  private static int[] line(int first, int stride, int length) {
    return IntStream.range(0, length).map(i -> first + i * stride).toArray();
  }

  private static void group(Formula.Builder builder, int[] literals, boolean atLeastOne) {
    if (atLeastOne) {
      builder.clause(literals);
    }
    for (int i = 0; i < literals.length; i++) {
      for (int j = 0; j < i; j++) {
        builder.clause(-literals[i], -literals[j]);
      }
    }
  }
}
