package org.roundmc.internal.preprocess;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.exact.ComponentCache;
import org.roundmc.internal.exact.ComponentCounter;
import org.roundmc.internal.exact.ExactProblem;
import org.roundmc.internal.exact.SmallComponents;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.strategy.Reduction;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.StructuredFormulas;
import org.roundmc.internal.util.StoppedException;

class PreprocessorTest {
  enum Technique {
    UNITS(formula -> {}),
    EQUIVALENCES(Equivalences::substitute),
    FAILED_LITERALS(FailedLiterals::probe),
    BACKBONE(Backbone::fix),
    SUBSUMPTION(Subsumption::run),
    LINEAR_PARTS(Gauss::takeLinearParts),
    GAUSS(Gauss::eliminate),
    BLOCKED_CLAUSES(BlockedClauses::remove),
    IMPLIED_CLAUSES(ImpliedClauses::remove),
    HIDDEN_DEFINITIONS(HiddenDefinitions::find),
    FRESH_SUPPORT(
        formula -> {
          GateSupport.shrink(formula);
          Padoa.chooseAfresh(formula);
        }),
    GATES(GateSupport::shrink),
    PADOA(Padoa::shrink),
    ELIMINATION(formula -> VariableElimination.run(formula, 4)),
    FREE_VARIABLES(ExactFactors::takeFreeVariables),
    COMPONENTS(
        formula ->
            ExactFactors.takeComponents(formula, SmallComponents.counter(Effort.USUAL, NEVER)));

    private final Consumer<WorkingFormula> step;

    Technique(Consumer<WorkingFormula> step) {
      this.step = step;
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachTechniqueAloneKeepsTheCount(Technique technique) {
    int changed = 0;
    for (int seed = 0; seed < 2000; seed++) {
      Formula formula = RandomFormulas.mixed(seed, 13);
      Reduced reduced = apply(formula, List.of(technique));
      assertSameCount(formula, reduced, seed);
      Reduced before =
          technique == Technique.UNITS
              ? new Reduced(formula, new int[0])
              : apply(formula, List.of());
      changed += describe(before).equals(describe(reduced)) ? 0 : 1;
    }
    assertTrue(changed > 10, "it changed only " + changed + " formulas");
  }

  @Test
  void techniquesInAnyOrderKeepTheCount() {
    for (int seed = 0; seed < 6000; seed++) {
      Formula formula = seed % 20 == 0 ? RandomFormulas.wide(seed) : RandomFormulas.mixed(seed, 15);
      Technique[] all = Technique.values();
      List<Technique> steps =
          new SplittableRandom(seed).ints(6, 0, all.length - 1).mapToObj(i -> all[i]).toList();
      assertSameCount(formula, apply(formula, steps), seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void techniquesAloneOrInAnyOrderKeepTheWeightedCount(RandomWeights.Kind kind) {
    Technique[] all = Technique.values();
    for (int seed = 0; seed < 1500; seed++) {
      Formula formula = RandomWeights.on(RandomFormulas.mixed(seed, 12), kind, seed);
      List<Technique> steps =
          new SplittableRandom(seed)
              .ints(1 + seed % 6, 0, all.length)
              .mapToObj(i -> all[i])
              .toList();
      Reduced first = apply(formula, steps);
      Ledger ledger = new Ledger(Effort.USUAL, NEVER);
      for (Formula reduced :
          List.of(
              first.formula(),
              DeepPreprocessor.run(first, ledger).formula(),
              Reduction.of(formula, Extremes.mixed(seed), NEVER).formula(),
              UnusedVariables.drop(formula))) {
        assertEquals(RandomWeights.count(formula), RandomWeights.count(reduced), "seed " + seed);
        assertEquals(formula.weights().divisor(), reduced.weights().divisor());
        assertEquals(formula.isWeighted(), reduced.isWeighted());
      }
    }
  }

  @Test
  void chainsKeepTheWeightedCount() {
    for (int seed = 0; seed < 500; seed++) {
      Formula formula =
          RandomWeights.on(RandomFormulas.mixed(seed, 6), RandomWeights.Kind.SMALL, seed);
      Formula chained = Chains.unweighted(formula);
      assertEquals(RandomWeights.count(formula), BruteForce.count(chained), "seed " + seed);
      assertEquals(formula.variables() + Chains.addedVariables(formula), chained.variables());
    }
  }

  @Test
  void theWholePipelineKeepsTheCount() {
    for (int seed = 0; seed < 4000; seed++) {
      Formula formula = seed % 10 == 0 ? RandomFormulas.wide(seed) : RandomFormulas.mixed(seed, 15);
      assertSameCount(
          formula,
          Reduction.of(formula, seed % 3 == 0 ? Extremes.mixed(seed) : Effort.USUAL, NEVER),
          seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void deeperPreprocessingKeepsTheCountOfStructuredFormulas(StructuredFormulas.Shape shape) {
    int seed = 0;
    SmallCounter never = (component, budget) -> new SmallCounter.Answer(Optional.empty(), 0);
    for (StructuredFormulas.Case known : StructuredFormulas.cases(shape)) {
      Effort effort = seed++ % 2 == 0 ? Extremes.RESTLESS.times(0.1) : Extremes.mixed(seed);
      Reduced start =
          seed % 3 == 0
              ? Preprocessor.run(known.formula(), never, new Ledger(effort, NEVER))
              : new Reduced(known.formula(), new int[0]);
      Reduced deep = DeepPreprocessor.run(start, new Ledger(effort, NEVER));
      ExactProblem problem = ExactProblem.of(deep.formula(), deep.defined(), 100_000, NEVER);
      BigInteger count =
          new ComponentCounter(problem, new ComponentCache(1 << 24), Effort.USUAL)
              .count(Effort.UNLIMITED, NEVER)
              .get();
      assertEquals(known.count(), count.multiply(deep.formula().multiplier()), known.name());
    }
  }

  @Test
  void aLinearSystemWrittenAsClausesIsCountedByItsRank() {
    // Every variable is in three of the 60 XORs, and their rank is 60 less the degree of
    // gcd(1 + x + x^2, x^60 − 1), which is 2.
    Formula.Builder ring = Formula.builder();
    IntStream.range(0, 60).forEach(i -> ring.xor(-(i + 1), (i + 1) % 60 + 1, (i + 2) % 60 + 1));
    Formula reduced =
        apply(
                Xors.asClauses(ring.build()),
                List.of(Technique.LINEAR_PARTS, Technique.FREE_VARIABLES))
            .formula();
    assertEquals(0, reduced.variables());
    assertEquals(BigInteger.valueOf(4), reduced.multiplier());
  }

  @Test
  void gatesOfEachKindLeaveOnlyTheInputs() {
    Formula.Builder circuit = Formula.builder();
    circuit.clause(-4, 1).clause(4, -1);
    circuit.clause(-5, 4).clause(-5, 2).clause(5, -4, -2);
    circuit.clause(6, -5).clause(6, -3).clause(-6, 5, 3);
    circuit.clause(-7, 6, 1).clause(-7, -6, -1).clause(7, -6, 1).clause(7, 6, -1);
    circuit.clause(-7, -2, 8).clause(-7, 2, -8).clause(7, -3, 8).clause(7, 3, -8);
    circuit.xor(9, 8, 2, 1);
    Formula reduced = apply(circuit.build(), List.of(Technique.GATES)).formula();
    assertArrayEquals(new int[] {1, 2, 3}, reduced.projection());
    assertEquals(1, reduced.xorCount());
  }

  @Test
  void anOutputOfHiddenInputsStaysInTheSupport() {
    Formula formula =
        Formula.builder().clause(-3, 1).clause(-3, 2).clause(3, -1, -2).project(1, 3).build();
    Reduced reduced = apply(formula, List.of(Technique.GATES, Technique.PADOA));
    assertArrayEquals(new int[] {1, 3}, reduced.formula().projection());
  }

  @Test
  void densityIsHighOnlyWhereRandomAssignmentsAreOftenModels() {
    for (int clauses : new int[] {4, 100}) {
      Formula formula = RandomFormulas.threeSat(2, 60, clauses);
      WorkingFormula working =
          new WorkingFormula(new Reduced(formula, new int[0]), new Ledger(Effort.USUAL, NEVER));
      assertEquals(clauses == 4, Density.isHigh(working));
    }
  }

  /** Hard enough for definitions to need learning, and compared with the exact counter. */
  @Test
  void padoaKeepsTheCountOfFormulasNearTheThreshold() {
    for (int seed = 0; seed < 100; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 60, 225);
      Reduced reduced = apply(formula, List.of(Technique.PADOA));
      assertEquals(exactly(formula), exactly(reduced.formula()), "seed " + seed);
    }
  }

  @Test
  void padoaGivesUpWhereTestAfterTestDropsNothing() {
    Formula.Builder chain = Formula.builder();
    IntStream.range(1, 400).forEach(v -> chain.clause(-v, v + 1));
    long[] steps = new long[2];
    for (int i = 0; i < 2; i++) {
      Ledger ledger =
          new Ledger(Effort.USUAL.with(Budget.PADOA_CREDIT, i == 0 ? 1L << 40 : 2000), NEVER);
      Padoa.shrink(new WorkingFormula(new Reduced(chain.build(), new int[0]), ledger));
      steps[i] = ledger.steps();
    }
    assertTrue(4 * steps[1] < steps[0], steps[1] + " of " + steps[0]);
  }

  @Test
  void freeVariablesBecomeAFactorOfAnySize() {
    Formula reduced =
        Reduction.of(Formula.builder().variables(3000).build(), Effort.USUAL, NEVER).formula();
    assertEquals(0, reduced.variables());
    assertEquals(BigInteger.ONE.shiftLeft(3000), reduced.multiplier());
  }

  @Test
  void droppingUnusedVariablesKeepsTheCount() {
    int dropped = 0;
    for (int seed = 0; seed < 6000; seed++) {
      Formula formula = RandomFormulas.mixed(seed, 10);
      Formula smaller = UnusedVariables.drop(formula);
      assertEquals(BruteForce.count(formula), BruteForce.count(smaller), "seed " + seed);
      dropped += smaller.variables() < formula.variables() ? 1 : 0;
    }
    assertTrue(dropped > 100, "dropped in " + dropped);
  }

  @Test
  void itStopsWhenTold() {
    assertThrows(
        StoppedException.class,
        () -> Reduction.of(RandomFormulas.wide(1), Effort.USUAL, () -> true));
  }

  private static Reduced apply(Formula formula, List<Technique> techniques) {
    WorkingFormula working =
        new WorkingFormula(new Reduced(formula, new int[0]), new Ledger(Effort.USUAL, NEVER));
    for (Technique technique : techniques) {
      technique.step.accept(working);
      working.settle();
    }
    return Renumbering.ofAll(working).write();
  }

  private static BigInteger exactly(Formula formula) {
    return new ComponentCounter(
            ExactProblem.of(formula, new int[0], 0, NEVER),
            new ComponentCache(1 << 24),
            Effort.USUAL)
        .count(Effort.UNLIMITED, NEVER)
        .get();
  }

  private static String describe(Reduced reduced) {
    Formula formula = reduced.formula();
    int literals =
        IntStream.range(0, formula.clauseCount()).map(i -> formula.clause(i).length).sum();
    return formula
        + ", "
        + List.of(literals, formula.projection().length, reduced.defined().length);
  }

  /** Also checks that counting the defined variables too would change nothing. */
  private static void assertSameCount(Formula formula, Reduced reduced, int seed) {
    BigInteger expected = BruteForce.count(formula);
    Formula result = reduced.formula();
    assertEquals(expected, BruteForce.count(result), "seed " + seed);
    Formula.Builder wider = Formula.builder().variables(result.variables());
    wider.project(result.projection()).project(reduced.defined()).multiplyBy(result.multiplier());
    for (int i = 0; i < result.clauseCount(); i++) {
      wider.clause(result.clause(i));
    }
    for (int i = 0; i < result.xorCount(); i++) {
      wider.xor(result.xor(i));
    }
    assertEquals(expected, BruteForce.count(wider.build()), "defined variables, seed " + seed);
  }
}
