package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.util.StopSignal;

/** The choice of method, the race and resuming, with budgets shrunk to suit small formulas. */
class ChoiceTest {
  private static final Effort SMALL =
      Effort.of(0.002)
          .with(Budget.ALONE_MILLIS, 0)
          .with(Budget.RACE_TURN, 20_000)
          .with(Budget.PIECE, 5_000)
          .with(Budget.SUB_CELL, 3_000)
          .with(Budget.LONGEST_TASK, 20_000)
          .with(Budget.BLOCK_OF_TRIALS, 2_000);

  private static final Settings SETTINGS =
      Settings.DEFAULT.withGuarantee(0.8, 0.05).withEffort(SMALL);

  @Test
  void autoChoosesEachMethodSomewhereAndGivesItsCountOnAnyCores() {
    Set<Method> answered = EnumSet.noneOf(Method.class);
    for (int seed = 0; seed < 9; seed++) {
      Formula formula = formula(seed);
      Settings settings =
          SETTINGS
              .withSeed(seed)
              .withEffort(SMALL.with(Budget.QUICK_COUNT, seed % 3 == 0 ? 1L << 40 : 1));
      Recorder alone = new Recorder();
      Outcome one = count(formula, settings, 1, alone);
      answered.add(one.method());
      Recorder beside = new Recorder();
      assertSameAnswer(one, count(formula, settings, 2 + seed % 3, beside));
      assertEquals(List.copyOf(alone.phases.keySet()), List.copyOf(beside.phases.keySet()));
      assertSameAnswer(one, count(formula, settings.withMethod(one.method()), 2, new Recorder()));
    }
    assertEquals(Set.of(Method.HASH, Method.EXACT, Method.SAMPLE), answered);
  }

  /** Every contender may have a turn first, even where there is no model, or no weighty one. */
  @Test
  void autoIsRightWhoeverIsDueFirst() {
    Set<String> firstPhases = new HashSet<>();
    for (int seed = 0; seed < 300; seed++) {
      Formula plain = RandomFormulas.mixed(seed, 12);
      Formula formula =
          seed % 2 == 0 ? plain : RandomWeights.on(plain, RandomWeights.Kind.SMALL, seed);
      Effort effort =
          Extremes.mixed(seed)
              .with(Budget.FIRST_BOUND, 5_000)
              .with(Budget.LONGEST_TASK, 1 << 30)
              .with(Budget.UNSPLIT, 1 << 30);
      if (seed % 3 == 0) {
        effort =
            effort
                .with(Budget.BOUNDED_COUNT, 1)
                .with(Budget.QUICK_COUNT, 1)
                .with(Budget.CHAIN_VARIABLES, 0)
                .with(Budget.EXACT_FIRST_TURN, 1_000_000);
      }
      Settings settings =
          SETTINGS.withGuarantee(0.8, 1e-6).withEffort(effort).withPreprocessing(false);
      Recorder recorder = new Recorder();
      Bounds bounds = count(formula, settings, 1, recorder).bounds();
      BigInteger truth = RandomWeights.count(formula);
      assertTrue(bounds.lower().compareTo(truth) <= 0, "seed " + seed);
      assertTrue(bounds.upper().compareTo(truth) >= 0, "seed " + seed);
      recorder.phases.keySet().stream().limit(1).forEach(firstPhases::add);
    }
    assertTrue(
        firstPhases.containsAll(Set.of("bounded count", "upper bound")), firstPhases.toString());
  }

  @ParameterizedTest
  @EnumSource(names = "BOUNDS", mode = EnumSource.Mode.EXCLUDE)
  void aFactorOfZeroNeedsNoEstimate(Method method) {
    Formula formula = Formula.builder().variables(30).multiplyBy(BigInteger.ZERO).build();
    Settings settings = SETTINGS.withMethod(method).withPreprocessing(false);
    assertEquals(Outcome.exact(BigInteger.ZERO), count(formula, settings, 1, new Recorder()));
  }

  @Test
  void whatHashingAnswersQuicklyIsNeverSampled() {
    Recorder recorder = new Recorder();
    Settings settings = Settings.DEFAULT;
    Formula loose = RandomFormulas.loose(0, 60);
    assertEquals(
        Method.HASH, count(loose, settings.withPreprocessing(false), 1, recorder).method());
    assertFalse(recorder.phases.containsKey("upper bound"), recorder.phases.toString());
  }

  @Test
  void whereHashingIsQuickTheExactCounterGetsAGlanceAtMost() {
    Recorder small = new Recorder();
    Formula loose = RandomFormulas.loose(0, 60);
    assertEquals(Method.HASH, count(loose, Settings.DEFAULT, 1, small).method());
    long steps = small.phases.get("exact counting").steps();
    assertTrue(steps < 1_000_000, steps + " steps");

    Recorder large = new Recorder();
    Effort slowStart = Effort.USUAL.with(Budget.EXACT_FIRST_TURN, 1_000_000);
    assertEquals(
        Method.HASH, count(loose, Settings.DEFAULT.withEffort(slowStart), 1, large).method());
    assertFalse(large.phases.containsKey("exact counting"), large.phases.toString());
  }

  @Test
  void whileThePilotIsStuckAFewModelsAreListedAndManyAreNot() {
    Effort stuck =
        Effort.USUAL
            .with(Budget.PILOT, 1)
            .with(Budget.EXACT_FIRST_TURN, 1_000_000)
            .with(Budget.LONG_COUNT, 1)
            .with(Budget.FIRST_PILOT, 10_000_000);
    Settings settings =
        SETTINGS.withGuarantee(0.8, 0.001).withEffort(stuck).withPreprocessing(false);
    Set<String> endings = new HashSet<>();
    for (int clauses = 20; clauses < 50; clauses += 5) {
      Formula formula = RandomFormulas.threeSat(2, 18, clauses);
      Recorder recorder = new Recorder();
      BigInteger truth = BruteForce.count(formula);
      assertEquals(Outcome.exact(truth), count(formula, settings, 1, recorder));
      String ended = recorder.phases.get("enumeration").ended();
      assertEquals((truth.intValue() < 2592 ? "fewer than" : "at least") + " 2592 models", ended);
      endings.add(ended);
    }
    assertEquals(2, endings.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aRaceGivesWhatItsWinnerGivesAloneAndOnOneThreadAlwaysTheSame(int threads) {
    for (int seed = 0; seed < 6; seed++) {
      Formula formula = formula(seed);
      Settings race = SETTINGS.withSeed(seed).withMethod(Method.RACE);
      Outcome won = count(formula, race, threads, new Recorder());
      assertSameAnswer(won, count(formula, race.withMethod(won.method()), 1, new Recorder()));
      if (threads == 1) {
        assertSameAnswer(won, count(formula, race, 1, new Recorder()));
      }
    }
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(t -> t.getName().matches("roundmc-(hash|exact|sample)")));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aStoppedRaceClaimsTheSureBound(int threads) {
    Recorder recorder = new Recorder();
    Settings race = SETTINGS.withMethod(Method.RACE).withPreprocessing(false);
    StopSignal stop =
        () -> {
          synchronized (recorder) {
            return recorder.phases.containsKey("upper bound");
          }
        };
    Outcome outcome =
        Strategy.count(
            RandomFormulas.threeSat(0, 400, 900), race, new Threads(threads), recorder, stop);
    assertEquals(Status.STOPPED, outcome.status());
    assertNull(outcome.count());
    assertTrue(outcome.bounds().upper().bitLength() <= 401);
  }

  /** Each run is stopped after a few tasks, so the count ends only if none is ever repeated. */
  @ParameterizedTest
  @EnumSource(names = {"HASH", "EXACT", "SAMPLE", "AUTO"})
  void aCountThatIsStoppedAgainAndAgainEndsWithTheSameAnswer(Method method) {
    Formula formula = RandomFormulas.threeSat(2, method == Method.HASH ? 50 : 64, 130);
    // A cover is lost with its run, and would make the tasks of the next one smaller.
    Settings settings =
        SETTINGS
            .withEffort(SMALL.with(Budget.TOUR_TRIAL, 1L << 40))
            .withMethod(method)
            .withGuarantee(method == Method.HASH ? 0.8 : 0.2, 0.2);
    Recorder whole = new Recorder();
    Outcome expected = count(formula, settings, 1, whole);
    int each = 1 + whole.taskCount() / 5;
    Recorder before = new Recorder();
    Outcome outcome;
    int runs = 0;
    do {
      Recorder now = new Recorder(before);
      outcome =
          Strategy.count(formula, settings, new Threads(1), now, () -> now.taskCount() >= each);
      assertEquals(runs == 0, now.phases.containsKey("preprocessing"));
      assertTrue(runs == 0 || !now.phases.containsKey("pilot repetition"));
      assertTrue(runs == 0 || !now.phases.containsKey("upper bound"));
      assertTrue(++runs < 15, "it repeats work");
      before = now;
    } while (outcome.count() == null);
    assertTrue(runs > 1, "tasks: " + whole.taskCount());
    assertSameAnswer(expected, outcome);
  }

  /** Every search for a model outruns its budget at once. Odd seeds have hidden variables. */
  @ParameterizedTest
  @EnumSource(names = {"HASH", "EXACT", "SAMPLE", "AUTO"})
  void searchesForModelsThatAreSharedOutChangeNoCount(Method method) {
    Effort impatient =
        SMALL
            .with(Budget.UNSPLIT, 10)
            .with(Budget.BOUNDED_COUNT, 1)
            .with(Budget.EXACT_FIRST_TRY, 1)
            .with(Budget.EXACT_FIRST_TURN, 1)
            .with(Budget.EXACT_SECOND_TRY, 1)
            .with(Budget.TABLE_VARIABLES, 1)
            .with(Budget.PIECE, 1);
    int shared = 0;
    for (int seed = 0; seed < 12; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 20, 72 + 2 * seed);
      Settings settings =
          SETTINGS.withMethod(method).withPreprocessing(false).withEffort(impatient);
      Recorder recorder = new Recorder();
      Outcome outcome = count(formula, settings, 3, recorder);
      assertSameAnswer(count(formula, settings, 1, new Recorder()), outcome);
      BigInteger truth = BruteForce.count(formula);
      if (truth.intValue() < 64) {
        assertEquals(Outcome.exact(truth), outcome);
      }
      shared += recorder.written.stream().anyMatch(note -> note[0].equals("cube")) ? 1 : 0;
    }
    assertTrue(shared > 0, "nothing was shared");
  }

  @Test
  void stragglingSubCellsAreSplitAgainWithoutChangingARepetition() {
    Formula formula = RandomFormulas.threeSat(2, 44, 110);
    Settings hash = SETTINGS.withMethod(Method.HASH).withPreprocessing(false);
    Outcome plain = count(formula, hash.withSplit(new Split(1)), 1, new Recorder());
    Recorder recorder = new Recorder();
    Outcome split = count(formula, hash.withSplit(new Split(2)), 3, recorder);
    assertTrue(
        recorder.tasks.stream().anyMatch(task -> task.part() >= 2), "nothing was split again");
    assertTrue(recorder.tasks.stream().allMatch(task -> task.after() < task.round()));
    assertEquals(plain.count(), split.count());
    Map<Integer, Repetition> byIndex = new HashMap<>();
    Stream.concat(Recorder.repetitions(plain).stream(), Recorder.repetitions(split).stream())
        .forEach(found -> assertEquals(byIndex.computeIfAbsent(found.index(), i -> found), found));
  }

  @ParameterizedTest
  @CsvSource({"2, false", "4, true"})
  void slowRepetitionsGoOnInSubCellsOnlyIfCoresWouldStandIdle(int threads, boolean split) {
    Formula formula = RandomFormulas.threeSat(2, 44, 110);
    Settings hash =
        Settings.DEFAULT.withMethod(Method.HASH).withEffort(Effort.USUAL.with(Budget.UNSPLIT, 100));
    Recorder recorder = new Recorder();
    assertSameAnswer(
        count(formula, hash, 1, new Recorder()), count(formula, hash, threads, recorder));
    assertEquals(split, recorder.tasks.stream().anyMatch(task -> task.part() >= 0));
  }

  @Test
  void whatPreprocessingCountsOutrightNeedsNoMethod() {
    Recorder recorder = new Recorder();
    Formula gate =
        Formula.builder().variables(9).clause(-3, 1).clause(-3, 2).clause(3, -1, -2).build();
    assertEquals(
        Outcome.exact(BigInteger.valueOf(256)), count(gate, Settings.DEFAULT, 1, recorder));
    assertEquals(Set.of("preprocessing"), recorder.phases.keySet());
  }

  /** Some suit each method. */
  private static Formula formula(int seed) {
    return seed % 3 == 0
        ? RandomFormulas.loose(seed, 40)
        : RandomFormulas.threeSat(
            2L * seed, 40 + 4 * (seed % 7), seed % 2 == 0 ? 50 + 5 * seed : 130 + 5 * seed);
  }

  private static void assertSameAnswer(Outcome expected, Outcome actual) {
    assertNotNull(expected.count());
    assertEquals(
        List.of(expected.method(), expected.count()), List.of(actual.method(), actual.count()));
  }

  private static Outcome count(Formula formula, Settings settings, int threads, Recorder recorder) {
    return Strategy.count(formula, settings, new Threads(threads), recorder, NEVER);
  }
}
