package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.Diagrams;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;
import org.roundmc.internal.util.StopSignal;

/** Forward checking within a whole count. */
class ForwardCheckingTest {
  /** OEIS A002860. */
  private static final BigInteger LATIN_SQUARES_OF_5 = BigInteger.valueOf(161_280);

  private static final Settings EXACT = Settings.DEFAULT.withMethod(Method.EXACT);

  /** Its turns begin at once, and a count commits to it early. */
  private static final Effort IN_TASKS =
      Effort.USUAL
          .with(Budget.FORWARD_FIRST_TURN, 10_000)
          .with(Budget.SMALL_COMPONENTS, 0)
          .with(Budget.SYMMETRIES, 0)
          .with(Budget.EXACT_FIRST_TURN, 1L << 40)
          .with(Budget.LONG_COUNT, 1)
          .with(Budget.PIECE, 20_000)
          .with(Budget.LAST_WORD, 0);

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EXACT", "RACE"})
  void itCanEndPreprocessingAndTheJournalThenHoldsTheCount(Method method) {
    Settings settings =
        EXACT.withMethod(method).withEffort(Effort.USUAL.with(Budget.FORWARD_FIRST_TURN, 100));
    for (Kind kind : new Kind[] {Kind.SMALL, Kind.LONG_SIGNED}) {
      Formula formula = RandomWeights.on(OneHot.permutations(5), kind, 3);
      BigInteger right = Diagrams.count(formula);
      Recorder first = new Recorder();
      assertEquals(right, count(formula, settings, 1, first, NEVER).count());
      assertEquals("counted by forward checking", first.phases.get("preprocessing").ended());
      Recorder second = new Recorder(first);
      assertEquals(right, count(formula, settings, 1, second, NEVER).count());
      assertTrue(second.phases.isEmpty());
    }
  }

  @Test
  void hashingByNameIsLeftToHash() {
    Settings settings = EXACT.withMethod(Method.HASH).withEffort(IN_TASKS);
    Outcome outcome = count(OneHot.permutations(6), settings, 1, new Recorder(), NEVER);
    assertEquals(Outcome.Status.APPROX, outcome.status());
  }

  @Test
  void wholeCountsAgreeWithDiagramsUnderAnyBudgets() {
    for (int seed = 0; seed < 16; seed++) {
      Formula formula = RandomWeights.on(OneHot.banded(seed), Kind.values()[seed / 4], seed);
      Effort effort =
          Extremes.mixed(seed)
              .with(Budget.FORWARD_FIRST_TURN, 100)
              .with(Budget.FORWARD_SIZE, 1000)
              .with(Budget.PIECE, 10_000);
      Outcome outcome = count(formula, EXACT.withEffort(effort), 2, new Recorder(), NEVER);
      assertTrue(RandomWeights.isClose(Diagrams.count(formula), outcome.count()), "seed " + seed);
    }
  }

  @Test
  void aCountThatIsStoppedInItsTasksResumesWithWhatTheyFinished() {
    Formula formula = OneHot.latinSquares(5);
    Settings settings = EXACT.withEffort(IN_TASKS);
    Recorder first = new Recorder();
    Outcome stopped = count(formula, settings, 3, first, () -> first.taskCount() > 20);
    assertEquals(Outcome.Status.STOPPED, stopped.status());
    assertTrue(stopped.bounds().lower().signum() > 0);
    assertTrue(stopped.bounds().lower().compareTo(LATIN_SQUARES_OF_5) <= 0);

    Recorder second = new Recorder(first);
    assertEquals(LATIN_SQUARES_OF_5, count(formula, settings, 2, second, NEVER).count());
    assertFalse(second.phases.containsKey("exact counting"));
    assertTrue(second.taskCount() > 0);

    Recorder third = new Recorder(second);
    assertEquals(LATIN_SQUARES_OF_5, count(formula, settings, 1, third, NEVER).count());
    assertEquals(0, third.taskCount());
  }

  private static Outcome count(
      Formula formula, Settings settings, int threads, Recorder recorder, StopSignal stop) {
    return Strategy.count(formula, settings, new Threads(threads), recorder, stop);
  }
}
