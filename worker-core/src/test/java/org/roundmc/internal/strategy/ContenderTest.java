package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.exact.ForwardTurns;
import org.roundmc.internal.hashing.Hashed;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.sampling.Sampled;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.util.StopSignal;

/** What every line of the table of methods must do. */
class ContenderTest {
  private static final Formula FORMULA = RandomFormulas.threeSat(0, 22, 30);
  private static final Settings SETTINGS =
      Settings.DEFAULT
          .withGuarantee(0.8, 0.001)
          .withEffort(
              Effort.of(0.002)
                  .with(Budget.BOUND_VARIABLES, 3)
                  .with(Budget.BLOCK_OF_TRIALS, 200)
                  .with(Budget.TABLE_VARIABLES, 1)
                  .with(Budget.LAST_WORD, 0));

  static List<Method> methods() {
    return Method.AUTO.entrants();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anyNumberOfTurnsLeadsToTheSameCountAndOnlySoundClaims(Method method) {
    BigInteger truth = BruteForce.count(FORMULA);
    Set<BigInteger> counts = new HashSet<>();
    Set<Forecast> forecasts = new HashSet<>();
    for (int turns = 0; turns < 12; turns++) {
      Context context =
          new Context(
              1,
              SETTINGS.effort(),
              false,
              new Threads(1 + turns % 2),
              CountListener.SILENT,
              StopSignal.NEVER,
              steps -> {});
      Contender contender =
          method.contender(
              new Prepared(
                  FORMULA,
                  new Reduced(FORMULA, new int[0]),
                  new ForwardTurns(FORMULA, false, SETTINGS.effort())),
              SETTINGS,
              context);
      for (int i = 0; i < turns && wantsTurn(contender); i++) {
        contender.advance();
        Bounds bounds = contender.claim().bounds();
        assertTrue(bounds == null || holds(bounds, truth), bounds + " for " + truth);
      }
      forecasts.add(contender.forecast());
      if (contender.claim().count() == null) {
        contender.finish();
      }
      assertTrue(holds(contender.claim().bounds(), truth));
      counts.add(contender.claim().count());
    }
    assertEquals(1, counts.size(), counts.toString());
    assertTrue(forecasts.size() > 1, "it took no turn");
  }

  @ParameterizedTest
  @CsvSource({
    "HASH, false, false",
    "HASH, true, false",
    "HASH, true, true",
    "AUTO, true, false",
    "RACE, true, false",
    "SAMPLE, true, false",
    "SAMPLE, false, true"
  })
  void theJournalsWorkIsClaimedBeforeAnyIsDone(
      Method method, boolean preprocess, boolean weighted) {
    Formula formula = weighted ? weigh(FORMULA) : FORMULA;
    Settings settings =
        SETTINGS
            .withPreprocessing(preprocess)
            .withEffort(SETTINGS.effort().with(Budget.SMALL_COMPONENTS, 0))
            .withMethod(method == Method.SAMPLE ? Method.SAMPLE : Method.HASH);
    Recorder first = new Recorder();
    StopSignal late =
        () -> method == Method.SAMPLE ? first.taskCount() > 3 : first.fresh.size() > 10;
    Outcome stopped = Strategy.count(formula, settings, new Threads(1), first, late);
    assertEquals(Outcome.Status.STOPPED, stopped.status());
    assertTrue(stopped.bounds().lower().signum() > 0);
    assertTrue(holds(stopped.bounds(), RandomWeights.count(formula)));

    Recorder second = new Recorder(first);
    Strategy resumed =
        new Strategy(formula, settings.withMethod(method), new Threads(1), second, () -> true);
    for (Outcome claimed : List.of(resumed.outcome(Outcome.Status.STOPPED), resumed.run())) {
      // On a slow machine, descents may have narrowed them since.
      assertEquals(claimed.bounds(), claimed.bounds().and(stopped.bounds()));
      assertEquals(stopped.detail(Sampled.class), claimed.detail(Sampled.class));
      assertTrue(Recorder.repetitions(claimed).containsAll(first.fresh));
    }
  }

  /** A cluster that is slow to cancel its tasks must not cost the user what has been finished. */
  @Test
  void anotherThreadCanAskWhileTheCountIsStuck() throws Exception {
    CountDownLatch stuck = new CountDownLatch(1);
    CountDownLatch asked = new CountDownLatch(1);
    Recorder recorder = new Recorder();
    StopSignal stop =
        () -> {
          if (recorder.fresh.size() <= 10) {
            return false;
          }
          stuck.countDown();
          try {
            asked.await();
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
          return true;
        };
    Settings settings = SETTINGS.withMethod(Method.HASH).withPreprocessing(false);
    Strategy strategy = new Strategy(FORMULA, settings, new Threads(1), recorder, stop);
    FutureTask<Outcome> count = new FutureTask<>(strategy::run);
    new Thread(count).start();
    stuck.await();
    Outcome meanwhile = strategy.outcome(Outcome.Status.STOPPED);
    asked.countDown();
    assertTrue(meanwhile.bounds().lower().signum() > 0);
    assertEquals(count.get().detail(Hashed.class), meanwhile.detail(Hashed.class));
  }

  private static Formula weigh(Formula formula) {
    Formula.Builder builder = Formula.builder().variables(formula.variables());
    IntStream.range(0, formula.clauseCount()).mapToObj(formula::clause).forEach(builder::clause);
    return builder.weight(1, new BigDecimal("0.3")).weight(-1, new BigDecimal("0.7")).build();
  }

  private static boolean wantsTurn(Contender contender) {
    return contender.claim().count() == null && contender.forecast().due() < Forecast.NEVER;
  }

  private static boolean holds(Bounds bounds, BigInteger truth) {
    return bounds.lower().compareTo(truth) <= 0 && truth.compareTo(bounds.upper()) <= 0;
  }
}
