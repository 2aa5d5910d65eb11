package org.roundmc.internal.decomposition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

class TreeDecompositionTest {
  private static final long AMPLE = 100_000_000;

  @Test
  void agreesWithBagsThatAreWrittenOut() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Formula formula =
          seed % 10 == 0 ? RandomFormulas.threeSat(seed, 70, 90) : RandomFormulas.mixed(seed, 40);
      int[] all = IntStream.rangeClosed(1, formula.variables()).toArray();
      int share = random.nextInt(2) * random.nextInt(11);
      int[] hidden = Arrays.stream(all).filter(v -> random.nextInt(10) < share).toArray();
      long budget = seed % 3 == 0 ? random.nextInt(500) : 200_000;
      TreeDecomposition tree = TreeDecomposition.of(formula, hidden, budget, StopSignal.NEVER);

      int[] order = tree.order();
      assertArrayEquals(all, Arrays.stream(order).sorted().toArray());
      assertArrayEquals(hidden, Arrays.stream(order).limit(hidden.length).sorted().toArray());
      Bags bags = new Bags(formula, order);
      assertEquals(bags.width(0), tree.width(), "seed " + seed);
      assertEquals(bags.width(hidden.length), tree.visibleWidth(), "seed " + seed);
      assertArrayEquals(bags.depths(hidden.length), tree.depths(), "seed " + seed);
      assertArrayEquals(bags.levels(hidden.length), tree.levels(), "seed " + seed);
    }
  }

  @Test
  void findsTheWidthOfGrids() {
    assertEquals(8, decompose(grid(8, 40), AMPLE).width());
    assertEquals(12, decompose(grid(12, 40), 1_500_000).width());
    assertEquals(30, decompose(grid(30, 30), 3_000_000).width());
  }

  @Test
  void comesWithinOneOfAPartialKTree() {
    Random random = new Random(1);
    Formula.Builder builder = Formula.builder().clause(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    List<int[]> cliques = new ArrayList<>(List.of(IntStream.rangeClosed(1, 10).toArray()));
    for (int v = 12; v <= 400; v++) {
      int[] clique = cliques.get(random.nextInt(cliques.size())).clone();
      for (int u : clique) {
        if (random.nextInt(10) > 0) {
          builder.clause(u, v);
        }
      }
      clique[random.nextInt(clique.length)] = v;
      cliques.add(clique);
    }
    assertEquals(10, decompose(builder.build(), AMPLE).width(), 1);
  }

  @Test
  void aLongStripTakesLinearSteps() {
    TreeDecomposition small = decompose(grid(6, 1_500), AMPLE);
    TreeDecomposition large = decompose(grid(6, 15_000), AMPLE);
    assertEquals(6, large.width());
    assertTrue(large.steps() < 15 * small.steps(), large.steps() + " and " + small.steps());
  }

  @Test
  void aPathHasFewLevels() {
    TreeDecomposition tree = decompose(grid(1, 20_000), AMPLE);
    assertEquals(1, tree.width());
    assertTrue(Arrays.stream(tree.levels()).max().orElseThrow() <= 15);
    assertEquals(10_000, Arrays.stream(tree.depths()).max().orElseThrow(), 2);
    assertTrue(tree.steps() < 2_000_000, tree.steps() + " steps");
  }

  @Test
  void aLongClauseIsNoClique() {
    int[] all = IntStream.rangeClosed(1, 5_000).toArray();
    TreeDecomposition tree = decompose(Formula.builder().clause(all).xor(all).build(), AMPLE);
    assertEquals(2, tree.width());
    assertEquals(all.length, tree.order().length);
    assertTrue(tree.steps() < 1_000_000, tree.steps() + " steps");
  }

  @Test
  void aHiddenHubJoinsItsNeighbours() {
    Formula.Builder star = Formula.builder();
    IntStream.rangeClosed(2, 3_000).forEach(v -> star.clause(1, v));
    TreeDecomposition tree =
        TreeDecomposition.of(star.build(), new int[] {1}, AMPLE, StopSignal.NEVER);
    assertEquals(2_998, tree.visibleWidth());
    assertTrue(tree.steps() < 1_000_000, tree.steps() + " steps");
  }

  @Test
  void keepsToItsBudgetAndGivesUpOnTheHopeless() {
    Formula formula = RandomFormulas.threeSat(0, 400, 1_600);
    long least = decompose(formula, 0).steps();
    assertTrue(decompose(formula, 500_000).steps() < 500_000 + 2 * least);
    assertTrue(decompose(formula, Long.MAX_VALUE).steps() < AMPLE / 5);
  }

  @Test
  void takesAnEmptyFormulaAndStops() {
    assertEquals(0, decompose(Formula.builder().clause().build(), AMPLE).width());
    assertThrows(
        StoppedException.class,
        () -> TreeDecomposition.of(grid(5, 5), new int[0], AMPLE, () -> true));
  }

  private static TreeDecomposition decompose(Formula formula, long budget) {
    return TreeDecomposition.of(formula, new int[0], budget, StopSignal.NEVER);
  }

  /** Its variables are shuffled, so that their numbers give nothing away. */
  private static Formula grid(int rows, int columns) {
    List<Integer> names =
        new ArrayList<>(IntStream.rangeClosed(1, rows * columns).boxed().toList());
    Collections.shuffle(names, new Random(rows));
    Formula.Builder builder = Formula.builder();
    for (int i = 0; i < names.size(); i++) {
      if (i % rows > 0) {
        builder.clause(names.get(i), names.get(i - 1));
      }
      if (i >= rows) {
        builder.clause(names.get(i), names.get(i - rows));
      }
    }
    return builder.build();
  }
}
