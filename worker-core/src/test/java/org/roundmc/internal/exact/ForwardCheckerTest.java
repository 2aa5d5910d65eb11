package org.roundmc.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.testing.Diagrams;
import org.roundmc.internal.testing.LogEncoded;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;

class ForwardCheckerTest {
  private static final Effort IN_INTEGERS = Effort.USUAL.unrounded();

  @Test
  void itAgreesWithEnumerationUnderAnyWeightsAndProjection() {
    for (int seed = 0; seed < 900; seed++) {
      Formula plain = seed % 9 == 0 ? OneHot.random(seed) : RandomFormulas.mixed(seed, 11);
      if (plain.xorCount() == 0) {
        Formula formula = weigh(plain, seed);
        Formula light = Preprocessor.lightly(formula, new Ledger(IN_INTEGERS, NEVER));
        assertEquals(RandomWeights.count(formula), count(light, extreme(seed)), "seed " + seed);
      }
    }
  }

  /** Preprocessing would take out the cycles and units that these have. */
  @Test
  void itCopesWithEquivalentAndFailedLiterals() {
    for (int seed = 0; seed < 600; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Formula.Builder builder = Formula.builder().variables(8);
      for (int i = random.nextInt(20); i > 0; i--) {
        int size = random.nextInt(12) == 0 ? 1 : random.nextInt(4) == 0 ? 3 : 2;
        int[] variables = random.ints(1, 9).distinct().limit(size).toArray();
        for (int k = 0; k < size; k++) {
          variables[k] *= random.nextBoolean() ? 1 : -1;
        }
        builder.clause(variables);
      }
      Formula formula = builder.build();
      assertEquals(RandomWeights.count(formula), count(formula, extreme(seed)), "seed " + seed);
    }
  }

  @Test
  void itAgreesWithDiagramsOnSeveralWordsOfVariables() {
    for (int seed = 0; seed < 12; seed++) {
      Formula formula = weigh(OneHot.banded(seed), seed);
      BigInteger right = Diagrams.count(formula);
      Effort effort = seed % 3 == 0 ? Effort.USUAL : extreme(seed);
      assertTrue(RandomWeights.isClose(right, count(formula, effort)), "seed " + seed);
    }
  }

  @Test
  void whatATaskLeavesAddsUpToItsBranch() {
    for (int seed = 0; seed < 10; seed += 2) {
      Formula formula = weigh(OneHot.banded(seed), seed);
      ForwardChecker checker = new ForwardJob(formula, extreme(seed)).newWorker();
      SplittableRandom random = new SplittableRandom(seed);
      Deque<Branch> open = new ArrayDeque<>(List.of(Branch.ROOT));
      BigInteger sum = BigInteger.ZERO;
      for (int tasks = 0; !open.isEmpty(); tasks++) {
        Branch branch = open.remove();
        long budget = tasks < 200 ? random.nextInt(3) * 100 : Effort.UNLIMITED;
        Branch.Rest rest = new BranchTask(branch, budget).run(checker, NEVER);
        assertFalse(rest.open().contains(branch));
        sum = sum.add(rest.sum());
        open.addAll(rest.open());
      }
      assertEquals(Diagrams.count(formula), sum.multiply(formula.multiplier()), "seed " + seed);
    }
  }

  @Test
  void itTakesLogEncodingsAndAgreesWithDiagrams() {
    for (int seed = 0; seed < 20; seed++) {
      Formula formula = weigh(LogEncoded.colouring(seed, 10), seed);
      ForwardTurns turns = new ForwardTurns(formula, true, extreme(seed));
      turns.keepUpWith(Effort.UNLIMITED, NEVER);
      assertEquals(Diagrams.count(formula), turns.count().orElseThrow(), "seed " + seed);
    }
  }

  @Test
  void itGoesOnWithTheCountedVariablesFirstOnceItsTableIsFull() {
    Formula.Builder builder = Formula.builder();
    for (int v = 1; v <= 70; v++) {
      builder.clause(-v, v + 1).clause(v, 72, 73).project(v);
    }
    for (long words : new long[] {16, 1 << 20}) {
      Effort effort = Effort.USUAL.with(Budget.PROJECTION_WORDS, words);
      assertEquals(BigInteger.valueOf(71), count(builder.build(), effort));
    }
  }

  @Test
  void afterItsLastTurnItKeepsPaceWithItsRival() {
    Effort effort = IN_INTEGERS.with(Budget.LONG_COUNT, 0).with(Budget.FORWARD_FIRST_TURN, 1000);
    // The weights leave no symmetry, which would count it at once.
    Formula formula = weigh(OneHot.permutations(7), 0);
    ForwardTurns turns = new ForwardTurns(formula, true, effort);
    while (turns.forecastAfter(turns.taken()).due() < Forecast.NEVER) {
      turns.take(NEVER);
    }
    long committed = turns.steps();
    turns.keepUpWith(committed / 4, NEVER);
    assertEquals(committed, turns.steps());
    assertTrue(turns.count().isEmpty());
    turns.keepUpWith(100 * committed, NEVER);
    assertEquals(Diagrams.count(formula), turns.count().orElseThrow());
  }

  @Test
  void itGivesUpOnATreeThatIsHopeless() {
    ForwardTurns turns = new ForwardTurns(OneHot.permutations(30), true, Effort.USUAL);
    turns.keepUpWith(Effort.UNLIMITED, NEVER);
    assertTrue(turns.taken() < 5, turns.taken() + " turns");
    assertEquals(Forecast.NEVER, turns.forecastAfter(turns.taken()).due());
    assertTrue(turns.count().isEmpty());
  }

  /** Each way to branch, and to cope with hidden variables, is at random always or never taken. */
  private static Effort extreme(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return IN_INTEGERS
        .with(Budget.LOOKAHEAD_LENGTH, 100)
        .with(Budget.NEAR_A_MODEL, random.nextInt(3) * 3)
        .with(Budget.FAR_FROM_A_MODEL, random.nextInt(3) == 0 ? 1L << 40 : random.nextInt(2))
        .with(Budget.REPEATS, random.nextInt(3) == 0 ? 0 : 300)
        .with(Budget.PROJECTION_WORDS, random.nextInt(3) == 0 ? 4 : 1 << 20);
  }

  private static Formula weigh(Formula formula, int seed) {
    return seed % 5 == 4 ? formula : RandomWeights.on(formula, Kind.values()[seed % 5], seed);
  }

  private static BigInteger count(Formula formula, Effort effort) {
    ForwardChecker checker = new ForwardJob(formula, effort).newWorker();
    while (!checker.isDone()) {
      checker.count(50, NEVER);
    }
    return checker.sum().multiply(formula.multiplier());
  }
}
