package org.roundmc.internal.sampling.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.threads.Crew;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.relaxation.Nogoods;
import org.roundmc.internal.sampling.trials.Bounding;
import org.roundmc.internal.sampling.trials.StoppingRule;
import org.roundmc.internal.sampling.trials.TrialForecast;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;
import org.roundmc.internal.util.StopSignal;

class BoundSearchTest {
  private static final Effort TINY = Effort.USUAL.with(Budget.BOUND_VARIABLES, 3);

  /** With no steps for resolution, only the solver's nogoods can bring the bound down. */
  @Test
  void nogoodsTightenAndLoseNoModel() {
    Meter meter = new Meter(StopSignal.NEVER);
    int tightened = 0;
    for (int seed = 1; seed < 120; seed += 2) {
      Formula formula = RandomFormulas.threeSat(seed, 16, 55);
      Nogoods nogoods = new Nogoods(Tuning.LONGEST_NOGOOD, Tuning.MOST_NOGOODS, meter);
      EliminationOrders orders =
          new EliminationOrders(formula, new int[0], nogoods, meter, StopSignal.NEVER);
      Forecaster forecaster =
          new Forecaster(formula, TINY, new StoppingRule(1, 0.1), nogoods, meter, StopSignal.NEVER);
      Incumbent incumbent = new Incumbent(formula, TINY, forecaster);
      Heuristic heuristic = Heuristic.after(0, orders.variables(), new SplitMix(seed));
      double[] bounds = new double[3];
      for (int i = 0; i < bounds.length; i++) {
        EliminationOrders.Ordered ordered = orders.order(heuristic, orders.relaxed(0), meter);
        JoinGraph graph = ordered.joinGraph(10, meter);
        bounds[i] =
            incumbent.add(incumbent.prospect(graph, ordered.exact(), 0, 50_000, meter)).log2Bound();
      }
      tightened += bounds[2] < bounds[0] - 1 ? 1 : 0;
      long models = Bounding.countModels(incumbent.best().job());
      assertEquals(BruteForce.models(formula).size(), models, "seed " + seed);
    }
    assertTrue(tightened >= 5, tightened + " were tightened");
  }

  /** Odd seeds have hidden variables, whose nogoods spoil what was worked out ahead. */
  @Test
  void helpersChangeNothingInTheSearch() {
    Effort effort = Effort.of(0.02).with(Budget.BOUND_VARIABLES, 10);
    Set<String> helpers = ConcurrentHashMap.newKeySet();
    StopSignal watcher =
        () -> {
          helpers.add(Thread.currentThread().getName());
          return false;
        };
    for (int seed = 0; seed < 2; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 90, 280);
      Set<List<Object>> ends = new HashSet<>();
      for (int threads : new int[] {1, 2, 5}) {
        BoundSearch search =
            new BoundSearch(formula, new int[0], new StoppingRule(0.05, 0.01), effort, watcher);
        try (Crew crew = new Crew(() -> threads)) {
          while (!search.isFinal()) {
            search.improve(crew);
          }
        }
        ends.add(List.of(search.steps(), search.forecast()));
      }
      assertEquals(1, ends.size(), ends.toString());
    }
    assertTrue(helpers.contains("roundmc-helper-0"), helpers.toString());
  }

  @Test
  void aHopelessFormulaIsToldEarly() {
    BoundSearch search =
        new BoundSearch(
            RandomFormulas.threeSat(0, 600, 2000),
            new int[0],
            new StoppingRule(0.8, 0.1),
            Effort.USUAL,
            StopSignal.NEVER);
    while (!search.isFinal()) {
      search.improve(Crew.alone());
    }
    assertTrue(search.forecast().isHopeless());
    assertTrue(search.steps() < Effort.USUAL.get(Budget.BOUND) / 10, search.steps() + " steps");
  }

  /** Such a forecast once promised a moment's work, and {@code auto} never came back. */
  @Test
  void aGapFarWiderThanAFilterCanSeeIsHopeless() {
    Random random = new Random(5);
    Formula.Builder formula = Formula.builder();
    for (int i = 0; i < 900; i++) {
      formula.clause(random.ints(3, -600, 600).map(l -> l < 0 ? l : l + 1).toArray());
    }
    for (int v = 1; v <= 600; v++) {
      formula.weight(v, BigDecimal.ONE.movePointLeft(random.nextInt(12)));
      formula.weight(-v, BigDecimal.ONE.movePointLeft(random.nextInt(12)));
    }
    StoppingRule rule = new StoppingRule(0.8, 0.001);
    BoundSearch search =
        new BoundSearch(formula.build(), new int[0], rule, Effort.USUAL, StopSignal.NEVER);
    search.improve(Crew.alone());
    TrialForecast forecast = search.forecast();
    assertTrue(forecast.sighted() && forecast.gap() > 200, forecast.toString());
    assertTrue(forecast.isHopeless(), forecast.toString());
  }
}
