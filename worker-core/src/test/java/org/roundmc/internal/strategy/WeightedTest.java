package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.contender.FormulaNote;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.Diagrams;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;
import org.roundmc.internal.testing.StructuredFormulas;
import org.roundmc.internal.testing.StructuredFormulas.Case;
import org.roundmc.internal.testing.StructuredFormulas.Shape;
import org.roundmc.internal.weight.Decimals;

/** Whole weighted counts by every method, against enumeration and decision diagrams. */
class WeightedTest {
  private static final Settings EXACT = Settings.DEFAULT.withMethod(Method.EXACT);

  @ParameterizedTest
  @EnumSource
  void theExactCounterAgreesWithEnumeration(Kind kind) {
    for (int seed = 0; seed < 500; seed++) {
      Formula formula = RandomWeights.on(RandomFormulas.mixed(seed, 13), kind, seed);
      Effort effort = Effort.USUAL.with(Budget.TABLE_VARIABLES, seed % 14);
      BigInteger right = RandomWeights.count(formula);
      assertExact(
          right, count(formula, EXACT.withPreprocessing(false).withEffort(effort), 1), seed);
      if (seed < 50) {
        assertEquals(right, Diagrams.count(formula));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void exactCountsAreRightUnderAnyBudgetsAndOnAnyCores(Shape shape) {
    int seed = 0;
    for (Case known : StructuredFormulas.cases(shape).subList(1, 5)) {
      Formula formula = RandomWeights.on(known.formula(), Kind.values()[seed % 4], seed++);
      BigInteger right = Diagrams.count(formula);
      Effort inPieces =
          Extremes.RESTLESS
              .with(Budget.EXACT_FIRST_TRY, 1)
              .with(Budget.EXACT_SECOND_TRY, 1)
              .with(Budget.PIECE, 3000);
      assertExact(
          right, count(formula, EXACT.withPreprocessing(false).withEffort(inPieces), 2), seed);
      assertExact(right, count(formula, EXACT.withEffort(inPieces), 1), seed);
      assertExact(right, count(formula, EXACT.withEffort(Extremes.mixed(seed)), 1), seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "BOUNDS", mode = EnumSource.Mode.EXCLUDE)
  void everyMethodIsWithinItsToleranceOnAnyCores(Method method) {
    int estimates = 0;
    for (int seed = 0; seed < 60; seed++) {
      Kind kind = method == Method.HASH || seed % 3 == 0 ? Kind.SMALL : Kind.LONG;
      Formula plain =
          seed % 2 == 0 ? RandomFormulas.threeSat(seed, 14, 22) : RandomFormulas.mixed(seed, 14);
      Formula formula = RandomWeights.on(plain, kind, seed);
      BigInteger right = RandomWeights.count(formula);
      Settings settings =
          Settings.DEFAULT
              .withMethod(method)
              .withGuarantee(0.8, 0.001)
              .withEffort(
                  Effort.USUAL.with(Budget.SMALL_COMPONENTS, 0).with(Budget.BOUND_VARIABLES, 3))
              .withPreprocessing(seed % 4 < 2);
      Outcome outcome = count(formula, settings, 1);
      if (outcome.status() == Outcome.Status.EXACT) {
        assertExact(right, outcome, seed);
        continue;
      }
      estimates++;
      assertTrue(outcome.bounds().lower().compareTo(right) <= 0, "seed " + seed);
      assertTrue(outcome.bounds().upper().compareTo(right) >= 0, "seed " + seed);
      assertEquals(
          outcome.count(), count(formula, settings.withMethod(outcome.method()), 2).count());
    }
    assertTrue(
        estimates > 20 || (method != Method.HASH && method != Method.SAMPLE), "" + estimates);
  }

  /** A weight that was rounded to the tables' 12 bits, or left out of a trial, would show here. */
  @Test
  void samplingHasNoBias() {
    for (int seed = 0; seed < 6; seed++) {
      Kind kind = seed % 2 == 0 ? Kind.LONG : Kind.SMALL;
      Formula formula = RandomWeights.on(RandomFormulas.threeSat(2 * seed, 24, 50), kind, seed);
      Settings settings =
          Settings.DEFAULT
              .withMethod(Method.SAMPLE)
              .withPreprocessing(false)
              .withGuarantee(0.02, 0.001)
              .withEffort(Effort.USUAL.with(Budget.BOUND_VARIABLES, 3 + seed));
      Outcome outcome = count(formula, settings, 1);
      BigDecimal ratio = Decimals.nearest(outcome.count(), Diagrams.count(formula));
      assertEquals(Method.SAMPLE, outcome.method());
      assertEquals(1, ratio.doubleValue(), 0.02, "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void negativeWeightsAreCountedExactlyOrRefused(Method method) {
    Formula formula = RandomWeights.on(RandomFormulas.threeSat(1, 14, 20), Kind.LONG_SIGNED, 3);
    Settings settings = Settings.DEFAULT.withMethod(method);
    if (method == Method.HASH || method == Method.SAMPLE || method == Method.BOUNDS) {
      String why =
          assertThrows(UncountableException.class, () -> count(formula, settings, 1)).getMessage();
      assertTrue(why.contains("negative weights"), why);
    } else {
      assertEquals(RandomWeights.count(formula), count(formula, settings, 1).count());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aJournalKeepsTheWeightsAndTheirDivisor(Kind kind) {
    for (int seed = 0; seed < 100; seed++) {
      Formula formula = RandomWeights.on(RandomFormulas.mixed(seed, 12), kind, seed);
      Reduced reduced =
          Reduction.of(formula, Effort.USUAL.with(Budget.SMALL_COMPONENTS, seed % 2 * 1000), NEVER);
      Formula stored = FormulaNote.parse(FormulaNote.text(reduced)).formula();
      assertEquals(RandomWeights.count(formula), RandomWeights.count(stored), "seed " + seed);
      assertEquals(formula.weights().divisor(), stored.weights().divisor());
    }
  }

  private static void assertExact(BigInteger right, Outcome outcome, int seed) {
    assertEquals(Outcome.Status.EXACT, outcome.status());
    assertTrue(RandomWeights.isClose(right, outcome.count()), "seed " + seed);
  }

  private static Outcome count(Formula formula, Settings settings, int threads) {
    return Strategy.count(formula, settings, new Threads(threads), CountListener.SILENT, NEVER);
  }
}
