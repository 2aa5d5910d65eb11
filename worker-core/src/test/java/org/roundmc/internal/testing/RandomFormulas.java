package org.roundmc.internal.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.roundmc.Formula;

/** Seeded formulas that are small enough to enumerate. */
public final class RandomFormulas {
  private final SplittableRandom random;
  private final Formula.Builder builder;
  private final int variables;

  private RandomFormulas(SplittableRandom random, int variables) {
    this.random = random;
    this.variables = variables;
    builder = Formula.builder().variables(variables);
  }

  /** Gates with cycles, clauses, XORs that may depend on each other, and any kind of projection. */
  public static Formula mixed(long seed, int maxVariables) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = 1 + random.nextInt(maxVariables);
    RandomFormulas formula = new RandomFormulas(random, n);
    for (int i = random.nextInt(n); i > 0; i--) {
      formula.gate(formula.literal(n), random.nextBoolean() ? n : (n + 1) / 2);
    }
    for (int i = random.nextInt(random.nextInt(8) == 0 ? 4 * n : n); i > 0; i--) {
      formula.builder.clause(
          formula.literals(random.nextInt(12) == 0 ? 1 : random.nextInt(2, 5), n));
    }
    for (int i = random.nextInt(3) == 0 ? random.nextInt(4) : 0; i > 0; i--) {
      int[] xor = formula.literals(random.nextInt(1, 8), n);
      formula.builder.xor(xor);
      if (random.nextInt(4) == 0) {
        formula.builder.xor(xor);
      }
    }
    return formula.project();
  }

  /** A circuit of more than 64 variables on at most ten inputs, with a few constraints. */
  public static Formula wide(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(70, 150);
    RandomFormulas formula = new RandomFormulas(random, n);
    for (int v = random.nextInt(6, 12); v <= n; v++) {
      formula.gate(v, v - 1);
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      formula.builder.clause(formula.literals(3, n));
    }
    return formula.project();
  }

  /** Clauses of three literals, which make the solver learn. */
  public static Formula threeSat(long seed, int variables, int clauses) {
    RandomFormulas formula = new RandomFormulas(new SplittableRandom(seed), variables);
    for (int i = 0; i < clauses; i++) {
      formula.builder.clause(formula.literals(3, variables));
    }
    return seed % 2 == 0 ? formula.builder.build() : formula.project();
  }

  /** Long clauses: most assignments are models, which suits hashing, and nothing splits. */
  public static Formula loose(long seed, int variables) {
    RandomFormulas formula = new RandomFormulas(new SplittableRandom(seed), variables);
    for (int i = 0; i < 3 * variables; i++) {
      formula.builder.clause(formula.literals(7, variables));
    }
    return formula.builder.build();
  }

  private Formula project() {
    int kind = random.nextInt(10);
    if (kind >= 4) {
      builder.project();
      for (int v = 1; v <= variables && kind > 4; v++) {
        if (random.nextInt(10) < kind) {
          builder.project(v);
        }
      }
    }
    return builder.build();
  }

  private void gate(int out, int highestInput) {
    int a = literal(highestInput);
    int b = literal(highestInput);
    int c = literal(highestInput);
    switch (random.nextInt(6)) {
      case 0 -> builder.clause(-out, a).clause(out, -a);
      case 1 -> builder.xor(-out, a, b);
      case 2 -> ifThenElse(out, a, b, c);
      case 3 -> ifThenElse(out, a, -b, b);
      default ->
          and(random.nextBoolean() ? out : -out, literals(random.nextInt(2, 5), highestInput));
    }
  }

  private void ifThenElse(int out, int condition, int then, int otherwise) {
    builder.clause(-condition, -then, out).clause(-condition, then, -out);
    builder.clause(condition, -otherwise, out).clause(condition, otherwise, -out);
  }

  private void and(int out, int[] inputs) {
    int[] all = Arrays.copyOf(inputs, inputs.length + 1);
    for (int i = 0; i < inputs.length; i++) {
      builder.clause(-out, inputs[i]);
      all[i] = -inputs[i];
    }
    all[inputs.length] = out;
    builder.clause(all);
  }

  private int[] literals(int count, int highest) {
    int[] literals = new int[count];
    Arrays.setAll(literals, i -> literal(highest));
    return literals;
  }

  private int literal(int highest) {
    return random.nextInt(1, highest + 1) * (random.nextBoolean() ? 1 : -1);
  }
}
