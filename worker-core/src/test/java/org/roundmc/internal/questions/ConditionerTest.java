package org.roundmc.internal.questions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.questions.Marginals.Answer;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;

class ConditionerTest {
  @Test
  void aCircuitGivesWhatEnumerationDoes() {
    for (int seed = 0; seed < 180; seed++) {
      Formula formula = Cases.formula(seed);
      if (seed % 3 == 0 && !formula.isWeighted()) {
        formula = RandomWeights.on(formula, Kind.values()[seed / 3 % 4], seed);
      }
      Settings settings = Cases.settings(Method.AUTO, seed);
      if (seed % 9 == 0) {
        settings = settings.withEffort(Extremes.mixed(seed).with(Budget.CIRCUIT_EDGES, 1 << 20));
      }
      check(formula, settings.withMethod(Method.EXACT), seed, 1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "HASH", "SAMPLE"})
  void withoutACircuitEachQueryIsCounted(Method method) {
    int counted = 0;
    for (int seed = 1; seed < 30; seed++) {
      Settings settings = withoutCircuit(Cases.settings(method, seed)).withGuarantee(0.8, 0.001);
      counted += seed % 6 != 0 && !check(Cases.formula(seed), settings, seed, 1 + seed % 2) ? 1 : 0;
    }
    assertTrue(counted > 8, counted + " had no circuit");
  }

  @Test
  void estimatesAreTheSameOnAnyCores() {
    Formula formula = RandomFormulas.threeSat(4, 16, 25);
    Settings settings = withoutCircuit(Cases.settings(Method.HASH, 2));
    List<List<Answer>> runs = new ArrayList<>();
    for (int threads : List.of(1, 3)) {
      Context context = Cases.context(settings, threads);
      Marginals marginals = Marginals.ofVariables(formula);
      Conditioner.of(formula, 16, settings, context).answer(marginals, new int[0], context);
      assertFalse(marginals.isExact());
      runs.add(IntStream.range(0, 16).mapToObj(marginals::get).toList());
    }
    assertEquals(runs.get(0), runs.get(1));
  }

  private static Settings withoutCircuit(Settings settings) {
    return settings.withEffort(
        settings
            .effort()
            .with(Budget.MARGINALS_FIRST_TRY, 0)
            .with(Budget.QUICK_COUNT, 0)
            .with(Budget.ALONE_MILLIS, 0));
  }

  /** Every variable and some random queries, with assumptions and without. True if compiled. */
  private static boolean check(Formula formula, Settings settings, int seed, int threads) {
    Random random = new Random(seed);
    int[] counted = formula.projection();
    List<int[]> queries = new ArrayList<>(Marginals.ofVariables(formula).queries());
    IntStream.range(0, 4).forEach(size -> queries.add(literals(counted, size, random)));
    Map<BitSet, BigInteger> models = RandomWeights.weighedModels(formula);
    Context context = Cases.context(settings, threads);
    Conditioner conditioner = Conditioner.of(formula, queries.size(), settings, context);
    for (int[] assumed : List.of(new int[0], literals(counted, 1 + seed % 2, random))) {
      Marginals marginals = new Marginals(queries);
      conditioner.answer(marginals, assumed, context);
      assertAgrees(holding(models, counted, assumed, new int[0]), marginals.total(), seed);
      for (int i = 0; i < queries.size(); i++) {
        assertAgrees(holding(models, counted, assumed, queries.get(i)), marginals.get(i), seed);
      }
      assertTrue(marginals.isExact() || settings.method() != Method.EXACT);
    }
    return conditioner.isCompiled();
  }

  private static void assertAgrees(BigInteger right, Answer found, int seed) {
    double ratio = found.count().doubleValue() / right.doubleValue();
    assertTrue(
        found.isExact()
            ? RandomWeights.isClose(right, found.count())
            : ratio >= 1 / 1.8 && ratio <= 1.8,
        () -> "seed " + seed + ": " + found + ", not " + right);
  }

  private static int[] literals(int[] counted, int size, Random random) {
    return IntStream.range(0, counted.length == 0 ? 0 : size)
        .map(i -> counted[random.nextInt(counted.length)] * (random.nextBoolean() ? 1 : -1))
        .toArray();
  }

  private static BigInteger holding(
      Map<BitSet, BigInteger> models, int[] counted, int[] some, int[] more) {
    int[] literals = IntStream.concat(Arrays.stream(some), Arrays.stream(more)).toArray();
    BigInteger sum = BigInteger.ZERO;
    for (Map.Entry<BitSet, BigInteger> model : models.entrySet()) {
      boolean holds = true;
      for (int literal : literals) {
        holds &= model.getKey().get(Arrays.binarySearch(counted, Math.abs(literal))) == literal > 0;
      }
      sum = holds ? sum.add(model.getValue()) : sum;
    }
    return sum;
  }
}
