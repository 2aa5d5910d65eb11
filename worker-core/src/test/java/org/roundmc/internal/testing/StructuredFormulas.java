package org.roundmc.internal.testing;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.roundmc.Formula;

/**
 * Seeded formulas of 30 to 400 variables whose constraints are on nearby variables, so that {@link
 * Diagrams} can count them. Each has a planted model, and enough clauses to make a solver learn.
 */
public final class StructuredFormulas {
  /** The kinds of formula. */
  public enum Shape {
    BANDED,
    CIRCUIT,
    COMPONENTS,
    XORS,
    /** One of the others, with some variables hidden. */
    PROJECTED
  }

  /** A formula and its count. */
  public record Case(String name, Formula formula, BigInteger count) {}

  private static final int SEEDS = 24;
  private static final Map<Shape, List<Case>> CASES = new HashMap<>();

  private final SplittableRandom random;
  private final Formula.Builder builder = Formula.builder();
  private final boolean[] planted;
  private final int variables;

  private StructuredFormulas(long seed) {
    random = new SplittableRandom(seed);
    variables = random.nextInt(30, seed % 6 == 0 ? 401 : 110);
    builder.variables(variables);
    planted = new boolean[variables + 1];
    for (int v = 1; v <= variables; v++) {
      planted[v] = random.nextBoolean();
    }
  }

  /** The same cases for every test, so that each diagram is built once. */
  public static synchronized List<Case> cases(Shape shape) {
    return CASES.computeIfAbsent(
        shape,
        unused ->
            IntStream.range(0, SEEDS)
                .mapToObj(seed -> of(shape, seed, shape + " " + seed))
                .toList());
  }

  private static Case of(Shape shape, int seed, String name) {
    Formula formula = new StructuredFormulas(seed + 6000L * shape.ordinal()).build(shape);
    return new Case(name, formula, Diagrams.count(formula));
  }

  private Formula build(Shape shape) {
    switch (shape) {
      case BANDED -> band(1, variables, variables > 110 ? 12 : 20, 2.8 + random.nextDouble());
      case CIRCUIT -> circuit();
      case COMPONENTS -> components();
      case XORS -> xors();
      case PROJECTED -> {
        build(Shape.values()[random.nextInt(Shape.PROJECTED.ordinal())]);
        // Many hidden variables would join a long formula into one piece too hard for a test.
        double share = Math.max(0.3 + 0.6 * random.nextDouble(), 1 - 25.0 / variables);
        builder.project(
            IntStream.rangeClosed(1, variables).filter(v -> random.nextDouble() < share).toArray());
      }
    }
    return builder.build();
  }

  private void band(int from, int to, int width, double density) {
    for (int i = (int) (density * (to - from + 1)); i > 0; i--) {
      int start = random.nextInt(from, Math.max(from, to - width + 1) + 1);
      int size = random.nextInt(12) == 0 ? random.nextInt(2, 6) : 3;
      clause(literals(size, start, Math.min(to, start + width - 1)));
    }
  }

  private void circuit() {
    for (int out = 9; out <= variables; out++) {
      if (random.nextInt(3) > 0) {
        gate(out, literals(3, Math.max(1, out - 11), out - 1));
      }
    }
    band(1, variables, 12, 1.2 * random.nextDouble());
  }

  /** The output is if-then-else, AND or XOR of the inputs. */
  private void gate(int out, int[] in) {
    switch (random.nextInt(3)) {
      case 0 -> in[2] = in[0];
      case 1 -> in[2] = -in[1];
      default -> {}
    }
    planted[out] = holds(holds(in[0]) ? in[1] : in[2]);
    builder.clause(-in[0], -in[1], out).clause(-in[0], in[1], -out);
    builder.clause(in[0], -in[2], out).clause(in[0], in[2], -out);
  }

  /** Blocks that fall apart once the first two variables have values. */
  private void components() {
    for (int from = 3; from <= variables; ) {
      int to = Math.min(variables, from + random.nextInt(4, 26));
      band(from, to, 26, 2 + 2 * random.nextDouble());
      for (int i = random.nextInt(4); i > 0; i--) {
        int[] link = literals(3, from, to);
        link[0] = literals(1, 1, 2)[0];
        clause(link);
      }
      from = to + 1;
    }
  }

  /** Some XORs are native, and some are written as clauses. */
  private void xors() {
    for (int i = random.nextInt(variables / 8, variables / 2); i > 0; i--) {
      int start = random.nextInt(1, variables - 10);
      int[] xor = literals(random.nextInt(3, 7), start, start + 11);
      xor[0] *= Arrays.stream(xor).filter(this::holds).count() % 2 == 1 ? 1 : -1;
      if (xor.length > 4 || random.nextBoolean()) {
        builder.xor(xor);
        continue;
      }
      for (int signs = 0; signs < 1 << xor.length; signs++) {
        int flipped = signs;
        if (Integer.bitCount(signs) % 2 == 0) {
          builder.clause(
              IntStream.range(0, xor.length)
                  .map(k -> xor[k] * (1 - 2 * (flipped >> k & 1)))
                  .toArray());
        }
      }
    }
    band(1, variables, 12, 1.8 * random.nextDouble());
  }

  private void clause(int[] literals) {
    if (Arrays.stream(literals).noneMatch(this::holds)) {
      literals[0] = -literals[0];
    }
    builder.clause(literals);
  }

  private boolean holds(int literal) {
    return planted[Math.abs(literal)] == literal > 0;
  }

  private int[] literals(int count, int from, int to) {
    int[] literals = new int[count];
    Arrays.setAll(literals, i -> random.nextInt(from, to + 1) * (random.nextBoolean() ? 1 : -1));
    return literals;
  }
}
