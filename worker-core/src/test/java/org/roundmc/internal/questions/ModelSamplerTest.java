package org.roundmc.internal.questions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;

class ModelSamplerTest {
  private static final int PER_MODEL = 30;

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EXACT", "HASH", "SAMPLE"})
  void samplesAreModelsAndComeAsOftenAsTheyWeigh(Method method) {
    int tested = 0;
    for (int seed = 0; seed < (method == Method.EXACT ? 200 : 50); seed++) {
      Formula formula = Cases.formula(seed);
      Map<BitSet, BigInteger> models = weighty(formula);
      Settings settings = Cases.settings(method, seed);
      if (models.isEmpty()) {
        String message =
            assertThrows(UncountableException.class, () -> draw(formula, settings, 1, 1))
                .getMessage();
        assertTrue(message.contains("unsatisfiable"), message);
      } else if (models.size() <= (method == Method.EXACT ? 300 : 100)) {
        List<BitSet> samples = draw(formula, settings, 200 + PER_MODEL * models.size(), 1);
        assertTrue(models.keySet().containsAll(samples), "seed " + seed);
        assertTrue(isFaithful(samples, models), "seed " + seed);
        tested++;
      }
    }
    assertTrue(tested > 20, tested + " were tested");
  }

  /** With more models than would be listed, so that the method itself draws. */
  @ParameterizedTest
  @CsvSource({
    "HASH,false,2,0.8",
    "HASH,true,2,0.8",
    "HASH,false,6,0",
    "HASH,true,6,0",
    "SAMPLE,false,2,0",
    "SAMPLE,true,2,0",
    "EXACT,true,2,0"
  })
  void eachMethodIsFaithfulAndAPlantedBiasIsSeen(
      Method method, boolean weighted, int seed, double tolerance) {
    Formula plain = RandomFormulas.threeSat(4, 14, 21);
    Formula formula = weighted ? RandomWeights.on(plain, Kind.SMALL, 7) : plain;
    Map<BitSet, BigInteger> models = weighty(formula);
    assertTrue(models.size() > 150, models.size() + " models");
    Settings settings = Cases.settings(method, seed);
    if (method == Method.HASH) {
      settings = settings.withEffort(settings.effort().with(Budget.LISTED_MODELS, 1));
    }
    ModelSampler sampler = ModelSampler.of(formula, settings, Cases.context(settings, 1));
    assertEquals(method, sampler.method());
    assertEquals(tolerance, sampler.tolerance());
    List<BitSet> samples = draw(formula, settings, PER_MODEL / 3 * models.size(), 1);
    assertTrue(isFaithful(samples, models));

    // Every other model loses half of its samples.
    Random random = new Random(1);
    List<BitSet> biased =
        samples.stream().filter(s -> s.cardinality() % 2 == 0 || random.nextBoolean()).toList();
    assertFalse(isFaithful(biased, models));
  }

  /** Two samples in a row, as one model of the formula twice over. */
  @ParameterizedTest
  @EnumSource(names = {"EXACT", "HASH", "SAMPLE"})
  void neighboursAreIndependent(Method method) {
    Formula formula = RandomFormulas.threeSat(4, 14, 21);
    Map<BitSet, BigInteger> single = new HashMap<>();
    weighty(formula)
        .forEach((model, weight) -> single.merge(model.get(0, 4), weight, BigInteger::add));
    Map<BitSet, BigInteger> pairs = new HashMap<>();
    single.forEach((a, x) -> single.forEach((b, y) -> pairs.put(pair(a, b), x.multiply(y))));
    List<BitSet> samples = draw(formula, Cases.settings(method, 2), 8000, 1);
    List<BitSet> drawn =
        IntStream.range(0, 4000)
            .mapToObj(i -> pair(samples.get(2 * i), samples.get(2 * i + 1)))
            .toList();
    assertTrue(isFaithful(drawn, pairs));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "RACE", "EXACT", "HASH", "SAMPLE"})
  void aSeedGivesTheSameOnAnyCoresAndMoreOnlyAddToThem(Method method) {
    Formula formula = RandomFormulas.threeSat(6, 40, 100);
    Settings settings = Cases.settings(method, 2);
    List<BitSet> alone = draw(formula, settings, 100, 1);
    Settings asTasks = settings.withEffort(settings.effort().with(Budget.ALONE_MILLIS, 0));
    assertEquals(alone, draw(formula, asTasks, 100, 3));
    assertEquals(alone.subList(0, 45), draw(formula, asTasks, 45, 2));
    assertNotEquals(alone.subList(0, 45), draw(formula, settings.withSeed(3), 45, 1));
  }

  @Test
  void interchangeableValuesAreUndone() {
    Formula formula = OneHot.latinSquares(4);
    Map<BitSet, BigInteger> models = weighty(formula);
    assertEquals(576, models.size());
    Settings settings = Cases.settings(Method.AUTO, 2);
    assertTrue(
        Traced.of(formula, false, Cases.context(settings, 1)).steps().symmetries().size() > 2);
    assertTrue(isFaithful(draw(formula, settings, PER_MODEL * 576, 1), models));
  }

  /** A search could not solve these for their pivots. */
  @Test
  void aLinearSystemInClausesIsSolvedByItsElimination() {
    Random random = new Random(1);
    Formula.Builder rows = Formula.builder().variables(400);
    for (int i = 0; i < 350; i++) {
      rows.xor(random.ints(1, 401).distinct().limit(4).toArray());
    }
    Formula system = rows.build();
    for (BitSet sample : draw(Xors.asClauses(system), Settings.DEFAULT, 20, 1)) {
      for (int i = 0; i < system.xorCount(); i++) {
        assertEquals(1, Arrays.stream(system.xor(i)).filter(v -> sample.get(v - 1)).count() % 2);
      }
    }
  }

  @Test
  void negativeWeightsAreRefused() {
    Formula formula = Formula.builder().clause(1, 2).weight(1, new BigDecimal("-0.5")).build();
    String message =
        assertThrows(UncountableException.class, () -> draw(formula, Settings.DEFAULT, 1, 1))
            .getMessage();
    assertTrue(message.contains("negative weights"), message);
  }

  private static BitSet pair(BitSet first, BitSet second) {
    BitSet both = first.get(0, 4);
    second.get(0, 4).stream().forEach(bit -> both.set(4 + bit));
    return both;
  }

  private static List<BitSet> draw(Formula formula, Settings settings, int count, int threads) {
    Context context = Cases.context(settings, threads);
    List<BitSet> samples = new ArrayList<>();
    ModelSampler.of(formula, settings, context).draw(count, samples::add, context);
    assertEquals(count, samples.size());
    return samples;
  }

  private static Map<BitSet, BigInteger> weighty(Formula formula) {
    Map<BitSet, BigInteger> models = RandomWeights.weighedModels(formula);
    models.values().removeIf(weight -> weight.signum() == 0);
    return models;
  }

  /** Pearson's test at a level of 10⁻⁶. Models that are due fewer than five samples are pooled. */
  private static boolean isFaithful(List<BitSet> samples, Map<BitSet, BigInteger> models) {
    Map<BitSet, Long> seen =
        samples.stream().collect(Collectors.groupingBy(s -> s, Collectors.counting()));
    double total = models.values().stream().mapToDouble(BigInteger::doubleValue).sum();
    double pearson = 0;
    int classes = 0;
    double due = 0;
    double found = 0;
    for (Map.Entry<BitSet, BigInteger> model : models.entrySet()) {
      due += samples.size() * model.getValue().doubleValue() / total;
      found += seen.getOrDefault(model.getKey(), 0L);
      if (due >= 5) {
        pearson += (found - due) * (found - due) / due;
        classes++;
        due = 0;
        found = 0;
      }
    }
    return models.keySet().containsAll(seen.keySet())
        && Gamma.regularizedGammaQ(classes / 2.0, pearson / 2) > 1e-6;
  }
}
