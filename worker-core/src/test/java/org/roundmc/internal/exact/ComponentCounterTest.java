package org.roundmc.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.StructuredFormulas;
import org.roundmc.internal.testing.StructuredFormulas.Case;
import org.roundmc.internal.testing.StructuredFormulas.Shape;
import org.roundmc.internal.util.StoppedException;

class ComponentCounterTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 4, 7, 14})
  void matchesEnumerationWithTruthTablesOfAnySize(int tableVariables) {
    Effort effort = Effort.USUAL.with(Budget.TABLE_VARIABLES, tableVariables);
    for (int seed = tableVariables; seed < 4000; seed += 3) {
      Formula formula = seed % 40 == 0 ? RandomFormulas.wide(seed) : RandomFormulas.mixed(seed, 15);
      assertEquals(
          BruteForce.count(formula), finish(counter(formula, roomy(), effort)), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void matchesDiagramsWithACacheOfAFewEntries(Shape shape) {
    long evictions = 0;
    for (Case known : StructuredFormulas.cases(shape)) {
      if (known.formula().variables() < 70) {
        ComponentCache cache = new ComponentCache(600);
        ComponentCounter counter = counter(known.formula(), cache, Extremes.RESTLESS);
        assertEquals(known.count(), finish(counter), known.name());
        evictions += cache.evictions();
      }
    }
    assertTrue(evictions > 20, "evictions: " + evictions);
  }

  @Test
  void goesOnAfterRunningOutOfBudgetOrBeingStopped() {
    int turns = 0;
    for (Case known : StructuredFormulas.cases(Shape.BANDED)) {
      ComponentCounter counter = counter(known.formula(), roomy(), Extremes.RESTLESS);
      Optional<BigInteger> count = Optional.empty();
      for (long budget = 100; count.isEmpty(); budget += 100) {
        int[] polls = {turns++ % 3};
        try {
          count = counter.count(budget, () -> polls[0]-- == 0);
        } catch (StoppedException e) {
          // The next turn goes on.
        }
        double done = counter.outlook().fractionDone();
        assertTrue(done >= 0 && done <= 1, known.name());
      }
      assertEquals(known.count(), count.get(), known.name());
    }
    assertTrue(turns > 300, "turns: " + turns);
  }

  @Test
  void noDepthIsTooGreat() {
    Formula clause = Formula.builder().clause(IntStream.rangeClosed(1, 3000).toArray()).build();
    assertEquals(
        BigInteger.ONE.shiftLeft(3000).subtract(BigInteger.ONE),
        finish(counter(clause, roomy(), Effort.USUAL)));
  }

  /** The steps include arithmetic on counts that are ten times as long, too. */
  @ParameterizedTest
  @CsvSource({"1, 1000", "4, 50"})
  void aGridTenTimesAsLongTakesFarFromAHundredTimesTheSteps(int rows, int columns) {
    long[] steps = new long[2];
    for (int i = 0; i < 2; i++) {
      int length = i == 0 ? columns : 10 * columns;
      ComponentCounter counter = counter(grid(rows, length), roomy(), Effort.USUAL);
      assertEquals(independentSets(rows, length), finish(counter));
      steps[i] = counter.steps();
    }
    assertTrue(steps[1] < 20 * steps[0], Arrays.toString(steps));
  }

  /** Its entries fill several pages, of which a small cache holds some. */
  @Test
  void evictingAcrossPagesKeepsTheCount() {
    ComponentCache cache = new ComponentCache(3 << 20);
    ComponentCounter counter = counter(grid(13, 20), cache, Effort.USUAL);
    assertEquals(independentSets(13, 20), finish(counter));
    assertTrue(cache.evictions() > 0);
  }

  @Test
  void aCacheThatIsShrunkEvictsAtOnceAndKeepsTheCount() {
    ComponentCache cache = new ComponentCache(32 << 20);
    ComponentCounter counter = counter(grid(13, 20), cache, Effort.USUAL);
    int shrunk = 0;
    Optional<BigInteger> count = Optional.empty();
    while (count.isEmpty()) {
      count = counter.count(5_000_000, NEVER);
      long before = cache.evictions();
      cache.allow(1 << 20);
      shrunk += cache.evictions() > before ? 1 : 0;
      cache.allow(32 << 20);
    }
    assertEquals(independentSets(13, 20), count.get());
    assertTrue(shrunk > 0);
  }

  /**
   * In a grid most second branches are in the cache, and where values exclude each other they are
   * far smaller or larger than the first. To halve at each node is mostly off by hundreds here.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theEstimateOfTheStepsIsMostlyWithinAFactorOfThree(boolean narrow) {
    ComponentCounter counter = counter(narrow ? grid(11, 30) : queens(10), roomy(), Effort.USUAL);
    List<Double> estimates = new ArrayList<>();
    while (counter.count(50_000, NEVER).isEmpty()) {
      estimates.add(counter.steps() + counter.outlook().left());
    }
    double steps = (double) counter.steps();
    long near = estimates.stream().filter(e -> e > steps / 3 && e < 3 * steps).count();
    assertTrue(near > 20 && near > 0.6 * estimates.size(), near + " of " + estimates.size());
  }

  private static Formula queens(int n) {
    Formula.Builder board = Formula.builder();
    for (int row = 0; row < n; row++) {
      board.clause(IntStream.rangeClosed(row * n + 1, row * n + n).toArray());
    }
    for (int a = 0; a < n * n; a++) {
      for (int b = 0; b < a; b++) {
        int rows = a / n - b / n;
        int columns = Math.abs(a % n - b % n);
        if (rows == 0 || columns == 0 || rows == columns) {
          board.clause(-a - 1, -b - 1);
        }
      }
    }
    return board.build();
  }

  private static ComponentCache roomy() {
    return new ComponentCache(64 << 20);
  }

  private static Formula grid(int rows, int columns) {
    Formula.Builder grid = Formula.builder();
    for (int v = 1; v <= rows * columns; v++) {
      if (v % rows != 0) {
        grid.clause(-v, -v - 1);
      }
      if (v > rows) {
        grid.clause(-v, rows - v);
      }
    }
    return grid.build();
  }

  /** By the transfer matrix of the columns. */
  private static BigInteger independentSets(int rows, int columns) {
    int[] states = IntStream.range(0, 1 << rows).filter(s -> (s & s >> 1) == 0).toArray();
    BigInteger[] ways = new BigInteger[states.length];
    Arrays.fill(ways, BigInteger.ONE);
    for (int column = 0; column < columns; column++) {
      BigInteger[] before = ways.clone();
      Arrays.setAll(
          ways,
          i ->
              IntStream.range(0, states.length)
                  .filter(j -> (states[i] & states[j]) == 0)
                  .mapToObj(j -> before[j])
                  .reduce(BigInteger.ZERO, BigInteger::add));
    }
    return ways[0];
  }

  private static ComponentCounter counter(Formula formula, ComponentCache cache, Effort effort) {
    return new ComponentCounter(
        ExactProblem.of(formula, new int[0], 2_000L * formula.variables(), NEVER), cache, effort);
  }

  private static BigInteger finish(ComponentCounter counter) {
    return counter.count(Effort.UNLIMITED, NEVER).orElseThrow();
  }
}
