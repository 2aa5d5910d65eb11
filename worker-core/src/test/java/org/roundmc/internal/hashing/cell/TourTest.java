package org.roundmc.internal.hashing.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter.Mode;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StoppedException;

/** Cells too wide for one sieve, against the search, which is checked against enumeration. */
class TourTest {
  private static final int LIMIT = 40;

  @ParameterizedTest
  @CsvSource({"TOUR, 0", "TOUR, 3000", "TOUR, 10000000", "CHEAPER, 10000"})
  void wideCellsMatchTheSearchWithAnyMemory(Mode mode, long bytes) {
    Effort effort = Extremes.RESTLESS.with(Budget.COVER_BYTES, bytes).with(Budget.TOUR_TRIAL, 2000);
    int wide = 0;
    for (int seed = 0; seed < 15; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Formula formula = formula(seed);
      CellCounter search = new CellCounter(formula, Mode.SEARCH, Effort.USUAL);
      CellCounter tour = new CellCounter(formula, mode, effort);
      int n = search.hashedVariables();
      for (int repetition = 0; repetition < 2; repetition++) {
        search.useHash(seed, repetition);
        tour.useHash(seed, repetition);
        int expected = 0;
        for (int m = n - 4; m >= 0 && expected < LIMIT; m -= 1 + random.nextInt(4)) {
          Probe probe = new Probe(m, random.nextBoolean(), LIMIT);
          expected = search.count(probe, Effort.UNLIMITED, NEVER).getAsInt();
          assertEquals(expected, inParts(tour, probe, random), "seed " + seed + ", m " + m);
          wide += n - m > Sieve.WIDEST + 4 && expected > 0 && expected < LIMIT ? 1 : 0;
        }
      }
    }
    assertTrue(wide >= 20, "wide cells that were counted to the end: " + wide);
  }

  @Test
  void laterCellsCostLessThanTheOneThatBuiltTheCover() {
    CellCounter tour =
        new CellCounter(RandomFormulas.threeSat(2, 100, 380), Mode.TOUR, Effort.USUAL);
    long[] steps = new long[3];
    for (int repetition = 0; repetition < 2; repetition++) {
      tour.useHash(1, repetition);
      tour.count(new Probe(24, false, 1000), Effort.UNLIMITED, NEVER).getAsInt();
      steps[repetition + 1] = tour.steps();
    }
    assertTrue(3 * (steps[2] - steps[1]) < steps[1], steps[1] + " and then " + steps[2]);
  }

  @Test
  void cellsOfOneSizeSoonStopDeepeningTheCover() {
    Formula whole = RandomFormulas.threeSat(2, 60, 160);
    Formula.Builder projected = Formula.builder().variables(60);
    IntStream.range(0, whole.clauseCount()).forEach(i -> projected.clause(whole.clause(i)));
    projected.project(IntStream.rangeClosed(1, 48).toArray());
    CellCounter tour = new CellCounter(projected.build(), Mode.TOUR, Effort.USUAL);
    long[] built = new long[16];
    for (int repetition = 0; repetition < built.length; repetition++) {
      tour.useHash(1, repetition);
      tour.count(new Probe(17, false, 1000), Effort.UNLIMITED, NEVER).getAsInt();
      built[repetition] = tour.unrepeatedSteps();
    }
    assertTrue(built[15] < 1.5 * built[0], built[0] + " and then " + built[15]);
  }

  @Test
  void aSecondCounterOfTheProcessFindsTheCoverBuilt() {
    Formula formula = RandomFormulas.threeSat(2, 100, 380);
    Commons commons = new Commons();
    long[] steps = new long[2];
    for (int repetition = 0; repetition < 2; repetition++) {
      CellCounter tour = new CellCounter(formula, Mode.TOUR, Effort.USUAL, commons);
      tour.useHash(1, repetition);
      tour.count(new Probe(24, false, 1000), Effort.UNLIMITED, NEVER).getAsInt();
      steps[repetition] = tour.steps();
    }
    assertTrue(2 * steps[1] < steps[0], steps[0] + " and then " + steps[1]);
  }

  /** Each thread's solver learns other clauses, and so would split and fill cubes differently. */
  @ParameterizedTest
  @CsvSource({"TOUR, 1000", "TOUR, 10000000", "CHEAPER, 10000"})
  void threadsThatShareACoverMatchTheSearch(Mode mode, long bytes) {
    Effort effort = Extremes.RESTLESS.with(Budget.COVER_BYTES, bytes).with(Budget.TOUR_TRIAL, 2000);
    for (int seed = 0; seed < 5; seed++) {
      Formula formula = formula(seed);
      Commons commons = new Commons();
      List<CompletableFuture<Void>> threads = new ArrayList<>();
      for (int thread = 0; thread < 4; thread++) {
        CellCounter tour = new CellCounter(formula, mode, effort, commons);
        int repetition = thread;
        threads.add(
            CompletableFuture.runAsync(
                () -> assertCellsMatch(formula, tour, repetition),
                work -> new Thread(work).start()));
      }
      threads.forEach(CompletableFuture::join);
    }
  }

  private static void assertCellsMatch(Formula formula, CellCounter tour, int repetition) {
    CellCounter search = new CellCounter(formula, Mode.SEARCH, Effort.USUAL);
    search.useHash(1, repetition);
    tour.useHash(1, repetition);
    SplittableRandom random = new SplittableRandom(repetition);
    int expected = 0;
    for (int m = search.hashedVariables() - 14; m >= 0 && expected < LIMIT; m -= 3) {
      Probe probe = new Probe(m, false, LIMIT);
      expected = search.count(probe, Effort.UNLIMITED, NEVER).getAsInt();
      assertEquals(expected, inParts(tour, probe, random), "m " + m);
    }
  }

  /** In sub-cells, each of which may be cut short by its budget or a stop. */
  private static int inParts(CellCounter counter, Probe probe, SplittableRandom random) {
    int rows = random.nextInt(3);
    int sum = 0;
    for (int part = 0; part < 1 << rows; part++) {
      OptionalInt found = OptionalInt.empty();
      for (long budget = 1L << random.nextInt(8, 24); found.isEmpty(); budget *= 2) {
        AtomicInteger polls = new AtomicInteger(random.nextBoolean() ? random.nextInt(9) : -1);
        try {
          found =
              counter.count(
                  probe, new SubCell(rows, part), budget, () -> polls.getAndDecrement() == 0);
        } catch (StoppedException e) {
          // The next turn must find the counter sound.
        }
      }
      sum += found.getAsInt();
    }
    return Math.min(probe.limit(), sum);
  }

  /** Dense in one word or sparse in up to three; some with hidden variables, some with XORs. */
  private static Formula formula(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int variables = new int[] {44, 64, 70, 140, 50}[seed % 5];
    int clauses = new int[] {120, 220, 250, 190, 140}[seed % 5];
    int core = Math.min(variables, seed % 5 == 3 ? 56 : variables);
    Formula.Builder formula = Formula.builder().variables(variables);
    for (int i = 0; i < clauses; i++) {
      int length = random.nextInt(16) == 0 ? 2 + 2 * random.nextInt(2) : 3;
      formula.clause(literals(length, core, random));
    }
    for (int gate = core + 1; gate <= variables; gate++) {
      int[] in = literals(2, gate - 1, random);
      formula.clause(-gate, in[0]).clause(-gate, in[1]).clause(gate, -in[0], -in[1]);
    }
    if (seed % 3 == 1) {
      formula.xor(literals(5, variables, random)).xor(literals(3, variables, random));
    }
    if (seed % 2 == 1) {
      formula.project(IntStream.rangeClosed(1, variables).filter(v -> v % 7 != 3).toArray());
    }
    return formula.build();
  }

  private static int[] literals(int count, int variables, SplittableRandom random) {
    return random
        .ints(1, variables + 1)
        .distinct()
        .limit(count)
        .map(v -> random.nextBoolean() ? v : -v)
        .toArray();
  }
}
