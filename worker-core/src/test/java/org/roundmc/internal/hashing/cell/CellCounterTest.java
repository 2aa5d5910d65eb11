package org.roundmc.internal.hashing.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter.Mode;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StoppedException;

class CellCounterTest {
  @ParameterizedTest
  @EnumSource
  void cellsOfSmallFormulasMatchEnumeration(Mode mode) {
    int unsatisfiable = 0;
    for (int seed = 0; seed < 3000; seed++) {
      unsatisfiable += compare(RandomFormulas.mixed(seed, 14), mode, seed) == 0 ? 1 : 0;
    }
    assertTrue(unsatisfiable > 100 && unsatisfiable < 2000, "unsatisfiable: " + unsatisfiable);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEARCH", "CHEAPER", "SAT4J"})
  void cellsWithMoreThan64ColumnsMatchEnumeration(Mode mode) {
    for (int seed = 0; seed < 100; seed++) {
      compare(RandomFormulas.wide(seed), mode, seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void cellsThatNeedLearningMatchEnumeration(Mode mode) {
    for (int seed = 0; seed < 60; seed++) {
      compare(RandomFormulas.threeSat(seed, 20, 40), mode, seed);
    }
  }

  @Test
  void walkAndSearchAgreeOnMoreThan64Columns() {
    for (int seed = 0; seed < 100; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 140, 15);
      CellCounter walk = new CellCounter(formula, Mode.WALK, Effort.USUAL);
      CellCounter search = new CellCounter(formula, Mode.SEARCH, Effort.USUAL);
      walk.useHash(seed, 0);
      search.useHash(seed, 0);
      int m = Math.max(0, walk.hashedVariables() - 9);
      assertEquals(
          search.count(new Probe(m, false, 600), Effort.UNLIMITED, NEVER).getAsInt(),
          walk.count(new Probe(m, false, 600), Effort.UNLIMITED, NEVER).getAsInt());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStoppedCountThrowsAndLeavesTheCounterSound(Mode mode) {
    Formula formula = RandomFormulas.threeSat(2, 24, 36);
    int expected = BruteForce.cell(BruteForce.models(formula), 24, 1, 0, 4).size();
    CellCounter counter = new CellCounter(formula, mode, Effort.USUAL);
    counter.useHash(1, 0);
    counter.count(new Probe(20, false, 10), Effort.UNLIMITED, NEVER).getAsInt();
    for (int polls = 0; polls < 4; polls++) {
      AtomicInteger left = new AtomicInteger(polls);
      assertThrows(
          StoppedException.class,
          () ->
              counter
                  .count(
                      new Probe(4, false, 1 << 20),
                      Effort.UNLIMITED,
                      () -> left.getAndDecrement() <= 0)
                  .getAsInt());
    }
    assertEquals(
        expected, counter.count(new Probe(4, false, 1 << 20), Effort.UNLIMITED, NEVER).getAsInt());
  }

  /**
   * Counts many cells on one counter, in random order and in turns; returns the number of models.
   */
  private static int compare(Formula formula, Mode mode, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<BitSet> models = BruteForce.models(formula);
    int n = formula.projection().length;
    CellCounter counter = new CellCounter(formula, mode, Effort.USUAL);
    if (random.nextBoolean()) {
      assertEquals(
          Math.min(50, models.size()),
          counter.countAll(50, Effort.UNLIMITED, NEVER).getAsInt(),
          "seed " + seed);
    }
    for (int probe = 0; probe < 8; probe++) {
      int repetition = probe / 4;
      int m = random.nextInt(probe % 2 == 0 ? Math.min(n, 9) + 1 : n + 3);
      int extra = random.nextInt(3);
      int limit = random.nextBoolean() ? 200 : random.nextInt(1, 20);
      List<BitSet> cell = BruteForce.cell(models, n, seed, repetition, m);
      BitSet nextRow = BruteForce.row(seed, repetition, m, n);
      boolean outerHalf = random.nextBoolean();
      cell.removeIf(model -> outerHalf && BruteForce.passes(model, nextRow));
      counter.useHash(seed, repetition);
      int sum = 0;
      for (int part = 0; part < 1 << extra; part++) {
        OptionalInt found = OptionalInt.empty();
        for (long budget = 1L << random.nextInt(24); found.isEmpty(); budget *= 2) {
          found =
              counter.count(
                  new Probe(m, outerHalf, limit), new SubCell(extra, part), budget, NEVER);
        }
        sum += found.getAsInt();
      }
      assertEquals(Math.min(limit, cell.size()), Math.min(limit, sum), "seed " + seed);
    }
    return models.size();
  }
}
