package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Integers;

/** What a count says that has no count. */
class BoundsTest {
  private static final Settings BOUNDS =
      Settings.DEFAULT
          .withGuarantee(0.8, 0.001)
          .withMethod(Method.BOUNDS)
          .withEffort(
              Effort.USUAL
                  .with(Budget.DESCENTS, 1_500_000)
                  .with(Budget.FIRST_DESCENT, 10_000)
                  .with(Budget.FIRST_BOUND, 20_000));

  /** Of order 7, as the OEIS has them in A002860. */
  private static final BigInteger SQUARES = new BigInteger("61479419904000");

  private static final Formula LATIN = OneHot.latinSquares(7);

  @Test
  void theIntervalIsNearAndTheSameOnAnyCoresAndAfterAnyStops() {
    Recorder whole = new Recorder();
    Outcome alone = Strategy.count(LATIN, BOUNDS, new Threads(1), whole, NEVER);
    assertEquals(Status.BOUNDS, alone.status());
    assertHolds(alone, SQUARES);
    assertTrue(alone.bounds().lower().shiftLeft(6).compareTo(SQUARES) > 0, alone.toString());
    assertEquals(0, Integers.log2(alone.guess()) - Integers.log2(SQUARES), 2);
    assertEquals(alone, Strategy.count(LATIN, BOUNDS, new Threads(3), new Recorder(), NEVER));
    assertNotEquals(
        alone, Strategy.count(LATIN, BOUNDS.withSeed(2), new Threads(1), new Recorder(), NEVER));

    Recorder before = new Recorder();
    Outcome outcome;
    int tasks = 0;
    do {
      Recorder now = new Recorder(before);
      outcome = Strategy.count(LATIN, BOUNDS, new Threads(1), now, () -> now.taskCount() >= 7);
      Strategy resumed = new Strategy(LATIN, BOUNDS, new Threads(1), new Recorder(now), NEVER);
      // Descents beside a slow preprocessing may have added to the first run's bounds.
      if (tasks > 0) {
        assertEquals(outcome.bounds(), resumed.outcome(Status.STOPPED).bounds());
      }
      tasks += now.taskCount();
      before = now;
    } while (outcome.status() == Status.STOPPED);
    assertEquals(alone, outcome);
    assertEquals(whole.taskCount(), tasks);
  }

  @Test
  void aSmallFormulaGetsItsCountAsBothBounds() {
    for (int seed = 0; seed < 100; seed++) {
      Formula formula = seed % 2 == 0 ? RandomFormulas.mixed(seed, 10) : OneHot.random(seed);
      BigInteger truth = BruteForce.count(formula);
      Outcome outcome =
          Strategy.count(
              formula,
              BOUNDS.withPreprocessing(seed % 3 == 0),
              new Threads(1),
              new Recorder(),
              NEVER);
      assertEquals(Status.BOUNDS, outcome.status());
      assertEquals(new Bounds(truth, truth), outcome.bounds(), "seed " + seed);
      assertEquals(truth.signum() == 0 ? null : truth, outcome.guess());
    }
  }

  /**
   * No population is large enough for the light branches, so each descent is short and none whole.
   */
  @Test
  void descentsThatCannotUseTheirStepsAreFew() {
    Formula.Builder formula = Formula.builder().clause(1, 2, 3).clause(-1, -2, 4);
    IntStream.rangeClosed(1, 4).forEach(v -> formula.weight(v, new BigDecimal("1e-40")));
    Recorder recorder = new Recorder();
    Settings settings = BOUNDS.withEffort(Effort.USUAL).withPreprocessing(false);
    Outcome outcome =
        Strategy.count(
            formula.build(), settings, new Threads(1), recorder, () -> recorder.taskCount() > 1000);
    assertEquals(Status.BOUNDS, outcome.status());
    assertEquals("done", recorder.phases.get("descents").ended());
    assertHolds(outcome, RandomWeights.count(formula.build()));
  }

  @ParameterizedTest
  @EnumSource
  void wheneverACountIsStoppedItsBoundsHold(Method method) {
    int guesses = 0;
    for (int seed = 0; seed < 40; seed++) {
      Formula plain = RandomFormulas.threeSat(seed, 16, 16 + seed);
      Formula formula = seed % 2 == 0 ? plain : RandomWeights.on(plain, Kind.SMALL, seed);
      Effort effort =
          Effort.USUAL
              .with(Budget.LAST_WORD, 0)
              .with(Budget.SMALL_COMPONENTS, 0)
              .with(Budget.TABLE_VARIABLES, 1)
              .with(Budget.BOUND_VARIABLES, 3);
      Settings settings =
          BOUNDS.withMethod(method).withEffort(effort).withPreprocessing(seed % 3 == 0);
      BigInteger truth = RandomWeights.count(formula);
      for (int polls = seed % 10; polls < 3000; polls = 1 + 3 * polls) {
        AtomicInteger left = new AtomicInteger(polls);
        Outcome outcome =
            Strategy.count(
                formula,
                settings,
                new Threads(1),
                new Recorder(),
                () -> left.decrementAndGet() < 0);
        if (outcome.status() != Status.STOPPED) {
          break;
        }
        assertHolds(outcome, truth);
        guesses += outcome.guess() == null ? 0 : 1;
      }
    }
    // On such formulas these two are over between two polls.
    assertTrue(guesses > 0 || method == Method.EXACT || method == Method.RACE, "no guess");
  }

  @Test
  void negativeWeightsGetBoundsOfBothSigns() {
    for (int seed = 0; seed < 20; seed++) {
      Formula formula = RandomWeights.on(RandomFormulas.threeSat(seed, 12, 20), Kind.SIGNED, seed);
      Settings settings = BOUNDS.withMethod(Method.AUTO);
      assertHolds(
          Strategy.count(formula, settings, new Threads(1), new Recorder(), () -> true),
          RandomWeights.count(formula));
    }
  }

  /**
   * The count hangs in its first poll, or with many cores in its first task, until there is a
   * guess.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 32})
  void aCountThatIsStuckGetsBoundsAndThenItsUsualAnswer(int cores) throws Exception {
    Formula formula = RandomFormulas.loose(0, 40);
    Settings settings = Settings.DEFAULT.withMethod(Method.HASH);
    Outcome usual = Strategy.count(formula, settings, new Threads(1), new Recorder(), NEVER);
    Set<String> starters = ConcurrentHashMap.newKeySet();
    Engine engine =
        stop -> {
          starters.add(Thread.currentThread().getName());
          return new Threads(cores).start(stop);
        };
    CountDownLatch bounded = new CountDownLatch(1);
    StopSignal hang =
        () -> {
          while ((cores == 1 || !starters.isEmpty()) && bounded.getCount() > 0) {
            LockSupport.parkNanos(1_000_000);
          }
          return false;
        };
    Recorder recorder = new Recorder();
    Strategy strategy = new Strategy(formula, settings, engine, recorder, hang);
    FutureTask<Outcome> count = new FutureTask<>(strategy::run);
    new Thread(count).start();
    while (new Recorder(recorder).read("descent").size() < 16
        || (cores > 1 && !starters.contains("roundmc-descents"))) {
      Thread.sleep(20);
    }
    Outcome meanwhile = strategy.outcome(Status.STOPPED);
    bounded.countDown();
    assertEquals(usual.count(), count.get().count());
    assertEquals(usual.bounds(), count.get().bounds());
    assertTrue(
        meanwhile.bounds().lower().bitLength() > usual.count().bitLength() - 8,
        meanwhile.toString());
    assertEquals(cores > 1, starters.contains("roundmc-descents"));
    assertFalse(recorder.phases.containsKey("descents"));
  }

  @Test
  void theSharesOfDeltaAddUp() {
    for (Algorithm algorithm : Algorithm.values()) {
      for (double delta : new double[] {1, 0.2, 0.001, 1e-9}) {
        Settings settings = Settings.DEFAULT.withGuarantee(0.8, delta).withAlgorithm(algorithm);
        double hashing = settings.hashing().plan().chanceOfError();
        assertTrue(settings.deltaOfDescents() > 0);
        assertTrue(
            hashing + settings.deltaOfSampling() + settings.deltaOfDescents()
                <= delta * (1 + 2e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    // Two guesses that are as doubtful meet halfway in bits, and a surer one pulls harder.
    "64, 2, 1, 1024, 2, 256",
    "64, 1, 1, 2048, 2, 128",
    // Raised by two bits to what the other has seen, the first is as doubtful as that.
    "64, 1, 256, 1024, 3, 512",
    "64, 0, 1, 1024, 3, 64",
    "8000, 1, 1, 9000, 1, 5000"
  })
  void guessesAreWeighedByTheirDoubtAndKeptWithinTheBounds(
      BigInteger first, double doubt, BigInteger seen, BigInteger second, double other, int guess) {
    Claim wide =
        new Claim(null, false, new Bounds(BigInteger.ZERO, BigInteger.valueOf(5000)), null);
    Claim one = Claim.NONE.with(new Glimpse(BigInteger.ONE, first, doubt));
    Claim two = Claim.NONE.with(new Glimpse(seen, second, other));
    Outcome outcome = Outcome.cutShort(Status.STOPPED, List.of(wide, one, two));
    assertEquals(seen, outcome.bounds().lower());
    assertEquals(guess, outcome.guess().intValue());
  }

  private static void assertHolds(Outcome outcome, BigInteger truth) {
    Bounds bounds = outcome.bounds();
    assertNull(outcome.count());
    for (BigInteger inside : List.of(truth, Objects.requireNonNullElse(outcome.guess(), truth))) {
      assertTrue(
          bounds.lower().compareTo(inside) <= 0 && inside.compareTo(bounds.upper()) <= 0,
          outcome + " for " + truth);
    }
  }
}
