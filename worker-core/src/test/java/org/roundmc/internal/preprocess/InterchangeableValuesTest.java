package org.roundmc.internal.preprocess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.testing.Diagrams;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomWeights;

class InterchangeableValuesTest {
  @Test
  void itKeepsTheCountOfColouringsWhoseSymmetryIsWholeOrSlightlyBroken() {
    int shrunk = 0;
    for (int seed = 0; seed < 300; seed++) {
      Formula formula = shuffled(OneHot.colouring(seed, 4), seed);
      Formula fixed = fix(formula, seed % 7 == 0 ? Extremes.mixed(seed) : Effort.USUAL);
      assertEquals(RandomWeights.count(formula), RandomWeights.count(fixed), "seed " + seed);
      shrunk += fixed.variables() < formula.variables() ? 1 : 0;
    }
    assertTrue(shrunk > 100 && shrunk < 280, shrunk + " were symmetric");
  }

  @Test
  void itAgreesWithDiagramsOnLargerOnes() {
    for (int seed = 0; seed < 24; seed++) {
      Formula formula = OneHot.colouring(seed, 16);
      Formula fixed = fix(formula, Effort.USUAL);
      assertEquals(Diagrams.count(formula), Diagrams.count(fixed), "seed " + seed);
    }
  }

  @Test
  void permutationsAreCountedByItAloneInAnyNumbering() {
    Formula fixed = fix(shuffled(OneHot.permutations(8), 1), Effort.USUAL);
    assertEquals(0, fixed.variables());
    assertEquals(BigInteger.valueOf(40_320), fixed.multiplier());
  }

  /** In a triangle and a hexagon every vertex has two neighbours, so no colour tells them apart. */
  @Test
  void valuesThatOnlyLookAlikeAreLeftAlone() {
    Formula.Builder builder = Formula.builder().clause(IntStream.rangeClosed(1, 9).toArray());
    for (int v = 0; v < 9; v++) {
      for (int other = 0; other < v; other++) {
        builder.clause(-1 - v, -1 - other);
      }
      int next = v < 3 ? (v + 1) % 3 : 3 + (v - 2) % 6;
      builder.clause(-1 - v, 10 + v).clause(-10 - v, -10 - next);
    }
    Formula formula = builder.build();
    assertEquals(RandomWeights.count(formula), RandomWeights.count(fix(formula, Effort.USUAL)));
  }

  private static Formula fix(Formula formula, Effort effort) {
    WorkingFormula working =
        new WorkingFormula(new Reduced(formula, new int[0]), new Ledger(effort, NEVER));
    InterchangeableValues.fix(working);
    return Renumbering.ofAll(working).write().formula();
  }

  /** With other numbers and signs. */
  private static Formula shuffled(Formula formula, int seed) {
    Random random = new Random(seed);
    List<Integer> names = new ArrayList<>();
    for (int v = 1; v <= formula.variables(); v++) {
      names.add(formula.isWeighted() || random.nextBoolean() ? v : -v);
    }
    Collections.shuffle(names, random);
    Formula.Builder builder = Formula.builder().variables(formula.variables());
    for (int i = 0; i < formula.clauseCount(); i++) {
      builder.clause(
          Arrays.stream(formula.clause(i))
              .map(l -> Integer.signum(l) * names.get(Math.abs(l) - 1))
              .toArray());
    }
    builder.project(
        Arrays.stream(formula.projection()).map(v -> Math.abs(names.get(v - 1))).toArray());
    return formula.isWeighted()
        ? builder
            .weigh(formula.weights().renamed(v -> names.get(v - 1)), formula.multiplier())
            .build()
        : builder.build();
  }
}
