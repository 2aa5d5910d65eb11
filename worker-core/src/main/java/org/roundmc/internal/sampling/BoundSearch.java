package org.roundmc.internal.sampling;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.sampling.Layouts.Ordered;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;
import org.roundmc.internal.util.StopSignal;

/**
 * Looks for the bound under which trials cost least, in stages that each cost about twice the last.
 * A stage tries recipes with small tables, and then the best of them with tables as large as it can
 * afford. It ends when another stage would cost more than it is likely to save.
 *
 * <p>The stages depend on the formula, the effort and the stopping rule alone: not on the seed, nor
 * on when they are run. After a stop it must not be improved further.
 */
public final class BoundSearch {
  /** A bound and its pilot's census. */
  record Candidate(Bound bound, CostModel costs) {}

  /** A stage saves about a third of the trials. */
  private static final double SAVING = 0.35;

  /** The steps of one pass over an entry, with its share of the last pass and the pilot. */
  private static final double STEPS_PER_ENTRY = 2.2;

  private static final int PLANNED_PASSES = 8;
  private static final int MOST_PASSES = 30;

  /** The bits that all later stages might take off a forecast, before any stage; each halves it. */
  private static final double HOPE = 160;

  private final Formula formula;
  private final int[] defined;
  private final Effort effort;
  private final StopSignal stop;
  private final Meter meter;
  private final Judge judge;
  private final SplitMix random = new SplitMix(0);

  private @Nullable Explorer explorer;
  private @Nullable Candidate best;
  private int stages;
  private long budget;

  /**
   * Does no work yet.
   *
   * @param defined variables outside the projection whose values it fixes; the rest are hidden
   */
  public BoundSearch(
      Formula formula, int[] defined, StoppingRule rule, Effort effort, StopSignal stop) {
    this.formula = formula;
    this.defined = defined.clone();
    this.effort = effort;
    this.stop = stop;
    meter = new Meter(stop);
    judge = new Judge(formula, effort, rule, meter, stop);
    budget = Math.max(1, effort.get(Budget.FIRST_BOUND, formula.clauseCount()));
  }

  /** The work of all stages so far. */
  public long steps() {
    return meter.steps();
  }

  /** About what the next stage will cost. */
  public long nextSteps() {
    return budget;
  }

  /** Whether there is a bound, and so a forecast. There is after the first stage. */
  public boolean hasBound() {
    return best != null;
  }

  /** Whether the bound is the one to sample under. */
  public boolean isFinal() {
    if (best == null) {
      return false;
    }
    double trials = forecast().steps();
    return SAVING * trials < (double) budget
        || meter.steps() + budget > effort.get(Budget.BOUND)
        || (stages > 1 && Logs.exactLog2(trials / Forecast.HOPELESS) > Math.scalb(HOPE, -stages));
  }

  /** For the best bound so far. */
  public Forecast forecast() {
    return judge.forecast(best().costs());
  }

  /** What the count is surely not above, with the formula's multiplier. */
  public BigInteger ceiling() {
    return ownCeiling().multiply(formula.multiplier());
  }

  BigInteger ownCeiling() {
    return Tally.ceiling(best().costs().log2Bound(), formula.projection().length);
  }

  /** Runs the next stage, unless the bound is final. */
  public void improve() {
    if (isFinal()) {
      return;
    }
    if (explorer == null) {
      explorer = new Explorer();
    }
    long start = meter.steps();
    explorer.explore(start + budget * 2 / 5);
    if (SAVING * forecast().steps() > (double) budget / 2) {
      explorer.enlarge(budget * 3 / 5);
    }
    stages++;
    budget = Math.max(2 * budget, meter.steps() - start);
  }

  Candidate best() {
    if (best == null) {
      throw new IllegalStateException("no stage has been run");
    }
    return best;
  }

  /** What a round of this length would cost under the best bound. */
  double stepsOfRound(double log2Time) {
    return judge.steps(best().costs(), log2Time);
  }

  /** Tunes a layout while that pays, and keeps it if it is the best. */
  private CostModel evaluate(Ordered ordered, Layout layout, long allowed) {
    long start = meter.steps();
    Parameters parameters = layout.isWhole() ? Parameters.neutral(layout) : tune(layout, allowed);
    Bound bound = new Bound(layout, parameters, ordered.exact() ? null : formula, effort);
    CostModel costs = judge.pilot(bound, 1 + (meter.steps() - start) / 6);
    if (best == null || isCheaper(costs, best.costs())) {
      best = new Candidate(bound, costs);
    }
    return costs;
  }

  private Parameters tune(Layout layout, long allowed) {
    long deadline = meter.steps() + allowed;
    Tuning tuning = new Tuning(layout, meter);
    long[] bounds = new long[MOST_PASSES];
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      bounds[pass] = tuning.pass();
      long gain = pass < 2 ? Long.MAX_VALUE : bounds[pass - 2] - bounds[pass];
      boolean late = meter.steps() >= deadline && pass >= 3;
      if (gain < Logs.BIT / 5 || (late && (gain < 2 * Logs.BIT || pass >= 2 * PLANNED_PASSES))) {
        break;
      }
    }
    return tuning.best();
  }

  private boolean isCheaper(CostModel a, CostModel b) {
    double ours = judge.forecast(a).steps();
    double theirs = judge.forecast(b).steps();
    return ours != theirs ? ours < theirs : a.log2Bound() < b.log2Bound();
  }

  /** The search over recipes. */
  private final class Explorer {
    private final Layouts layouts = new Layouts(formula, defined, meter, stop);
    private final Recipe narrowest = Recipe.starter(0, layouts.variables(), random);
    private final int largest = (int) Math.max(1, effort.get(Budget.BOUND_VARIABLES));
    private Recipe leader = narrowest;
    private @Nullable CostModel leaderCosts;
    private int tried;

    /** The size of tables at which recipes are compared. */
    private int small;

    private @Nullable Recipe enlarged;
    private int enlargedTo;

    void explore(long deadline) {
      int width = layouts.width();
      if (stages == 0 || width < 3 * largest) {
        layouts.decompose(narrowest, budget / 16);
      }
      int room =
          20 - (32 - Integer.numberOfLeadingZeros(formula.clauseCount() + layouts.variables()));
      int size = Math.min(largest, Math.max(5, Math.min(8, room)) + stages / 2);
      if (size > small) {
        small = size;
        leaderCosts = null;
        consider(leader);
      }
      if (layouts.width() < width && stages > 0) {
        consider(narrowest);
      }
      while (layouts.variables() <= Orders.MOST_VARIABLES
          && (meter.steps() < deadline || tried == 0)
          && SAVING * forecast().steps() > (double) budget / 8) {
        tried++;
        consider(
            tried < Recipe.STARTERS
                ? Recipe.starter(tried, layouts.variables(), random)
                : leader.varied(random));
      }
    }

    private void consider(Recipe recipe) {
      Ordered ordered = layouts.order(recipe, budget / 8);
      Layout layout = layOut(ordered, small, Long.MAX_VALUE);
      CostModel costs = evaluate(ordered, layout, plannedSteps(layout));
      if (leaderCosts == null || isCheaper(costs, leaderCosts)) {
        leader = recipe;
        leaderCosts = costs;
      }
    }

    void enlarge(long allowed) {
      if (layouts.width() < largest) {
        Ordered ordered = layouts.order(narrowest, budget / 8);
        Layout whole = ordered.layOut(layouts.width() + 1, meter);
        if (whole.isWhole() && fits(whole, allowed) && enlargedTo < largest) {
          evaluate(ordered, whole, allowed);
          enlargedTo = largest;
          return;
        }
      }
      Ordered ordered = layouts.order(leader, budget / 8);
      int limit = small;
      Layout layout = null;
      for (int size = Math.max(small + 1, enlargedTo - 1); size <= largest; size++) {
        Layout larger = ordered.layOut(size, meter);
        if (!fits(larger, allowed)) {
          break;
        }
        limit = size;
        layout = larger;
        if (larger.isWhole()) {
          break;
        }
      }
      if (layout != null && (limit > enlargedTo || !leader.equals(enlarged))) {
        evaluate(ordered, layout, allowed);
        enlarged = leader;
        enlargedTo = limit;
      }
    }

    /** With the largest tables up to this size that fit. */
    private Layout layOut(Ordered ordered, int limit, long allowed) {
      for (int size = limit; ; size--) {
        Layout layout = ordered.layOut(size, meter);
        if (size == 1 || fits(layout, allowed)) {
          return layout;
        }
      }
    }

    private boolean fits(Layout layout, long allowed) {
      return layout.entries() <= effort.get(Budget.BOUND_ENTRIES)
          && plannedSteps(layout) <= allowed;
    }

    private long plannedSteps(Layout layout) {
      return (long)
          (STEPS_PER_ENTRY * (double) layout.entries() * (layout.isWhole() ? 1 : PLANNED_PASSES));
    }
  }
}
