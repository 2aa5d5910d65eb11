package org.roundmc.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;
import org.roundmc.internal.testing.StructuredFormulas;
import org.roundmc.internal.testing.StructuredFormulas.Case;
import org.roundmc.internal.testing.StructuredFormulas.Shape;
import org.roundmc.internal.util.StoppedException;

/** What an exact count says before it ends. */
class ExactContenderTest {
  /** Tiny turns and tasks, so that a small formula goes through every stage. */
  private static final Effort HALTING =
      Effort.USUAL
          .with(Budget.EXACT_FIRST_TURN, 1)
          .with(Budget.EXACT_FIRST_TRY, 1)
          .with(Budget.EXACT_PREPARED, 1)
          .with(Budget.EXACT_SECOND_TRY, 1)
          .with(Budget.QUICK_DECOMPOSITION, 1000)
          .with(Budget.DECOMPOSITION, 20_000)
          .with(Budget.PROGRESS_TURN, 50)
          .with(Budget.PIECE, 5)
          .with(Budget.LONGEST_TASK, 40)
          .with(Budget.TABLE_VARIABLES, 1);

  @ParameterizedTest
  @CsvSource({",1", ",2", "SMALL,1", "SMALL,2", "LONG,1", "LONG,2"})
  void itNeverClaimsMoreThanEnumerationFindsAndComesClose(Kind kind, int threads) {
    int resumed = 0;
    int close = 0;
    for (int seed = 0; seed < 80; seed++) {
      Formula plain =
          seed % 3 == 0 ? RandomFormulas.threeSat(seed, 13, 20) : RandomFormulas.mixed(seed, 13);
      Formula formula = kind == null ? plain : RandomWeights.on(plain, kind, seed);
      BigInteger truth = RandomWeights.count(formula);
      Effort effort = HALTING.with(Budget.EXACT_SECOND_TRY, seed % 4 == 0 ? 2500 : 1);
      Run first = new Run(formula, effort, threads, Map.of(), 1 + seed % 7);
      Run second = new Run(formula, effort, threads, first.written, Integer.MAX_VALUE);
      assertTrue(RandomWeights.isClose(truth, second.contender.claim().count()));
      first.assertSound(truth, "seed " + seed);
      second.assertSound(truth, "seed " + seed);
      if (first.contender.claim().count() == null && !second.glimpses.isEmpty()) {
        resumed++;
        close += second.best().shiftLeft(1).compareTo(truth) > 0 ? 1 : 0;
      }
    }
    assertTrue(resumed > 20 && close > 0.8 * resumed, close + " of " + resumed);
  }

  /** These are deep enough for a part to be handed over whole, and fall into many components. */
  @ParameterizedTest
  @EnumSource
  void itNeverClaimsMoreThanDiagramsFind(Shape shape) {
    Effort effort =
        HALTING
            .with(Budget.PIECE, 400)
            .with(Budget.LONGEST_TASK, 1 << 20)
            .with(Budget.TABLE_VARIABLES, 7);
    for (Case known : StructuredFormulas.cases(shape).subList(1, 4)) {
      Run run = new Run(known.formula(), effort, 1, Map.of(), Integer.MAX_VALUE);
      assertEquals(known.count(), run.contender.claim().count());
      run.assertSound(known.count(), known.name());
    }
  }

  @Test
  void theJournalsPiecesAreClaimedBeforeAnyTaskEnds() {
    Formula formula = RandomFormulas.threeSat(2, 30, 60);
    Run first = new Run(formula, HALTING, 1, Map.of(), 200);
    Run second = new Run(formula, HALTING, 1, first.written, 0);
    assertTrue(first.best().bitLength() > 8, first.best().toString());
    assertNotNull(second.contender.claim().glimpse());
    assertEquals(first.best(), second.contender.claim().glimpse().seen());
  }

  @Test
  void progressFollowsTheTasksStepsAndGoesOnFromThereAfterAResume() {
    Formula formula = RandomFormulas.threeSat(2, 40, 80);
    Effort effort =
        HALTING
            .with(Budget.PIECE, 1000)
            .with(Budget.LONGEST_TASK, 8000)
            .with(Budget.PROGRESS_TURN, 10_000);
    Run whole = new Run(formula, effort, 1, Map.of(), Integer.MAX_VALUE);
    assertEquals(1, whole.fraction);
    Run first = new Run(formula, effort, 1, Map.of(), whole.tasks / 2);
    Run second = new Run(formula, effort, 1, first.written, 0);
    double share = (double) first.steps / (double) whole.steps;
    assertTrue(first.fraction > 0.6 * share && first.fraction < 1.6 * share, "at " + share);
    assertEquals(first.fraction, second.fraction, 0.05);

    first.written.remove("costs");
    Run older = new Run(formula, effort, 1, first.written, Integer.MAX_VALUE);
    assertEquals(whole.contender.claim(), older.contender.claim());
  }

  @Test
  void aPartOfASumWithNegativeTermsIsNoBound() {
    int signed = 0;
    for (int seed = 0; seed < 10; seed++) {
      Formula formula = RandomWeights.on(RandomFormulas.threeSat(seed, 13, 20), Kind.SIGNED, seed);
      Run run = new Run(formula, HALTING, 1, Map.of(), Integer.MAX_VALUE);
      if (formula.weights().hasNegative()) {
        signed++;
        assertEquals(List.of(), run.glimpses);
      }
    }
    assertTrue(signed > 3);
  }

  /** A count that is stopped after so many tasks. Each report of progress stands for a stop. */
  private static final class Run implements CountListener, Notes {
    final ExactContender contender;
    final List<Glimpse> glimpses = new ArrayList<>();
    final Map<String, List<String>> written = new HashMap<>();
    private final Map<String, List<String>> earlier;
    int tasks = -1;
    long steps;
    double fraction;

    Run(Formula formula, Effort effort, int threads, Map<String, List<String>> earlier, int most) {
      this.earlier = earlier;
      Context context =
          new Context(
              1, effort, false, new Threads(threads), this, () -> tasks >= most, unused -> {});
      contender = new ExactContender(new Reduced(formula, new int[0]), context);
      try {
        contender.finish();
      } catch (StoppedException e) {
        progressed(fraction);
      }
    }

    BigInteger best() {
      return glimpses.get(glimpses.size() - 1).seen();
    }

    void assertSound(BigInteger truth, String name) {
      BigInteger before = BigInteger.ONE;
      for (Glimpse glimpse : glimpses) {
        assertTrue(before.compareTo(glimpse.seen()) <= 0, name);
        assertTrue(glimpse.seen().compareTo(truth.min(glimpse.guess())) <= 0, name);
        assertTrue(glimpse.doubt() >= 0, name);
        before = glimpse.seen();
      }
    }

    @Override
    public void progressed(double done) {
      assertTrue(done >= 0 && done <= 1);
      fraction = done;
      Glimpse glimpse = contender.claim().glimpse();
      if (glimpse != null) {
        glimpses.add(glimpse);
      }
    }

    @Override
    public void tasksStart() {
      tasks = 0;
    }

    @Override
    public void taskEnded(TaskCost cost) {
      tasks++;
      steps += cost.steps();
    }

    @Override
    public Notes notes() {
      return this;
    }

    @Override
    public List<String> read(String kind) {
      return earlier.getOrDefault(kind, List.of());
    }

    @Override
    public void write(String kind, Supplier<String> text) {
      written.computeIfAbsent(kind, unused -> new ArrayList<>()).add(text.get());
    }

    @Override
    public void writeSoon(String kind, Supplier<String> text) {
      write(kind, text);
    }
  }
}
