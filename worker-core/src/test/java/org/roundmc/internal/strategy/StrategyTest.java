package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.plan.Rounding;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.hashing.schedule.HashWorker;
import org.roundmc.internal.hashing.schedule.RepetitionTask;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;

class StrategyTest {
  private static final Formula SPARSE = RandomFormulas.threeSat(4, 20, 24);
  private static final Engine UNUSED =
      stop -> {
        throw new AssertionError("workers were started");
      };

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 1", "1, 2", "2, 16", "1, 256"})
  void repetitionsMatchEnumerationHoweverTheyAreRun(int threads, int split) {
    int hashed = 0;
    for (int seed = 0; seed < 40; seed++) {
      Formula formula =
          seed % 4 == 0 ? RandomFormulas.wide(seed) : RandomFormulas.threeSat(seed, 16, 14);
      List<BitSet> models = BruteForce.models(formula);
      int n = formula.projection().length;
      Outcome outcome = count(formula, plain(0.1, seed, split), threads);
      assertEquals(models.size() < 72 ? Status.EXACT : Status.APPROX, outcome.status());
      for (Repetition found : Recorder.repetitions(outcome)) {
        hashed++;
        int m = found.hashes();
        assertEquals(BruteForce.cell(models, n, seed, found.index(), m).size(), found.cell());
        assertTrue(found.cell() < 72);
        assertTrue(BruteForce.cell(models, n, seed, found.index(), m - 1).size() >= 72);
      }
      assertEquals(count(formula, plain(0.1, seed, 1), 1).count(), outcome.count());
    }
    assertTrue(hashed > 100);
  }

  /** The counts cover one doubling, since the rates depend on where the count falls in it. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.8, 1.5, 3.5, 6})
  void singleRepetitionsErrLessOftenThanThePaperAllows(double epsilon) {
    Plan plan = new Plan(Algorithm.ROUNDMC, epsilon, 0.2);
    int runs = 250;
    for (int clauses = 14; clauses <= 20; clauses++) {
      Formula formula = RandomFormulas.threeSat(6, 16, clauses);
      double truth = BruteForce.count(formula).doubleValue();
      HashWorker worker = new HashJob(formula, Effort.USUAL).newWorker();
      int under = 0;
      int over = 0;
      for (int seed = 0; seed < runs; seed++) {
        Repetition result =
            ((RepetitionTask.Found)
                    new RepetitionTask(seed, 0, plan.thresh(), 0, Effort.UNLIMITED, false)
                        .run(worker, NEVER))
                .repetition();
        double estimate = plan.estimate(result.hashes(), result.cell()).doubleValue();
        under += estimate < truth / (1 + epsilon) ? 1 : 0;
        over += estimate > truth * (1 + epsilon) ? 1 : 0;
      }
      assertTrue(under <= Rounding.of(epsilon).underestimate() * runs, "under: " + under);
      assertTrue(over <= Rounding.of(epsilon).overestimate() * runs, "over: " + over);
    }
  }

  @Test
  void withPreprocessingTheCountIsExactOrWithinItsBounds() {
    int approximate = 0;
    for (int seed = 0; seed < 60; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 22, 30 + seed);
      Settings settings =
          plain(0.001, seed, 1)
              .withPreprocessing(true)
              .withMethod(seed % 3 == 0 ? Method.AUTO : Method.HASH);
      Outcome outcome = count(formula, settings, 1);
      BigInteger truth = BruteForce.count(formula);
      assertTrue(outcome.bounds().lower().compareTo(truth) <= 0, "seed " + seed);
      assertTrue(outcome.bounds().upper().compareTo(truth) >= 0, "seed " + seed);
      approximate += outcome.status() == Status.APPROX ? 1 : 0;
    }
    assertTrue(approximate < 60);
  }

  @Test
  void aFormulaTooSparseToHashCheaplyIsCountedExactlyWithoutWorkers() {
    // Bit strings of length 400 with no two ones in a row: the Fibonacci number F(402).
    Formula.Builder path = Formula.builder();
    BigInteger previous = BigInteger.ONE;
    BigInteger strings = BigInteger.TWO;
    for (int v = 1; v < 400; v++) {
      path.clause(-v, -v - 1);
      strings = strings.add(previous);
      previous = strings.subtract(previous);
    }
    Outcome outcome =
        Strategy.count(path.build(), Settings.DEFAULT, UNUSED, CountListener.SILENT, NEVER);
    assertEquals(Outcome.exact(strings), outcome);
  }

  @Test
  void aFormulaWithFewerModelsThanTheRepetitionsWouldFindIsEnumerated() {
    Plan plan = new Plan(Algorithm.ROUNDMC, 0.8, 0.001);
    int enumerated = 0;
    for (int seed = 0; seed < 60; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 18, 40);
      BigInteger truth = BruteForce.count(formula);
      if (truth.intValue() >= plan.thresh() && truth.intValue() < 600) {
        enumerated++;
        Settings settings = plain(0.001, seed, 1).withMethod(Method.AUTO);
        assertEquals(Outcome.exact(truth), count(formula, settings, 1), "seed " + seed);
      }
    }
    assertTrue(enumerated > 10, "enumerated: " + enumerated);
  }

  @Test
  void countsPassTheRangeOfADouble() {
    Formula formula = Formula.builder().variables(1100).clause(1, 2).build();
    BigInteger ratio = count(formula, plain(0.2, 1, 1), 1).count().shiftRight(1090);
    assertTrue(ratio.intValue() > 768 / 1.8 && ratio.intValue() <= 1024, ratio.toString());
  }

  @Test
  void aStoppedCountClaimsTheBracketAndResumesToTheSameCount() {
    Settings settings = plain(0.001, 3, 1).withEffort(Effort.USUAL.with(Budget.LAST_WORD, 0));
    Outcome whole = count(SPARSE, settings, 1);
    for (int allowed : new int[] {2, 11}) {
      Recorder first = new Recorder();
      Outcome stopped =
          Strategy.count(
              SPARSE, settings, new Threads(1), first, () -> first.fresh.size() >= allowed);
      assertEquals(Status.STOPPED, stopped.status());
      assertNull(stopped.count());
      BigInteger least = whole.count().divide(BigInteger.valueOf(3));
      assertTrue(allowed <= 9 || stopped.bounds().lower().compareTo(least) > 0);
      assertEquals(first.fresh, Recorder.repetitions(stopped));
      Recorder second = new Recorder(first);
      Outcome resumed = Strategy.count(SPARSE, settings, new Threads(2), second, NEVER);
      assertEquals(whole.count(), resumed.count());
      assertFalse(second.fresh.removeAll(first.fresh));
    }
    Recorder all = new Recorder();
    Strategy.count(SPARSE, settings, new Threads(1), all, NEVER);
    Recorder complete = new Recorder(all);
    assertEquals(whole.count(), Strategy.count(SPARSE, settings, UNUSED, complete, NEVER).count());
  }

  @Test
  void eachPhaseSaysWhatItCostAndHowItEnded() {
    Formula formula = RandomFormulas.loose(4, 60);
    Settings starved =
        Settings.DEFAULT
            .withGuarantee(0.8, 0.01)
            .withEffort(
                Effort.of(1e-5)
                    .with(Budget.QUICK_COUNT, Effort.UNLIMITED)
                    .with(Budget.PILOT, 1 << 30)
                    .with(Budget.BOUNDED_COUNT, 1 << 30)
                    .with(Budget.FIRST_PILOT, 1 << 30)
                    .with(Budget.EXACT_FIRST_TRY, 1 << 30));
    Recorder recorder = new Recorder();
    Strategy.count(formula, starved, new Threads(1), recorder, () -> recorder.fresh.size() > 1);
    Map<String, Phase> phases = recorder.phases;
    phases.remove("descents");
    assertEquals(
        List.of("preprocessing", "bounded count", "pilot repetition", "exact counting", "hashing"),
        List.copyOf(phases.keySet()));
    assertTrue(phases.values().stream().allMatch(phase -> phase.steps() > 0), phases.toString());
    assertTrue(phases.get("preprocessing").ended().startsWith("out of budget for "));
    assertTrue(phases.get("exact counting").ended().startsWith("out of budget"));
    assertEquals("stopped", phases.get("hashing").ended());
  }

  @Test
  void anEpsilonTooSmallForHashingIsRefusedOnlyWhereHashingIsNeeded() {
    Settings tiny = Settings.DEFAULT.withGuarantee(1e-300, 0.2);
    Outcome exact = Outcome.exact(BruteForce.count(SPARSE));
    assertEquals(exact, count(SPARSE, tiny, 1));
    Settings hashed = tiny.withMethod(Method.HASH).withPreprocessing(false);
    assertEquals(
        BigInteger.valueOf(3), count(Formula.builder().clause(1, 2).build(), hashed, 1).count());
    Formula many = Formula.builder().variables(40).build();
    assertThrows(UncountableException.class, () -> count(many, hashed, 1));
  }

  @Test
  void runningOutOfMemoryIsAnOutcome() {
    Engine full =
        stop -> {
          throw new OutOfMemoryError();
        };
    Outcome outcome = Strategy.count(SPARSE, plain(0.2, 1, 1), full, CountListener.SILENT, NEVER);
    assertEquals(Status.OUT_OF_MEMORY, outcome.status());
    assertTrue(outcome.bounds().upper().compareTo(BruteForce.count(SPARSE)) >= 0);
  }

  private static Settings plain(double delta, long seed, int split) {
    return new Settings(
        0.8, delta, seed, Method.HASH, Algorithm.ROUNDMC, false, Effort.USUAL, new Split(split));
  }

  private static Outcome count(Formula formula, Settings settings, int threads) {
    return Strategy.count(formula, settings, new Threads(threads), CountListener.SILENT, NEVER);
  }
}
