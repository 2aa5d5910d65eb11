package org.roundmc.internal.sampling.search;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.threads.Crew;
import org.roundmc.internal.sampling.relaxation.Nogoods;
import org.roundmc.internal.sampling.search.Incumbent.Candidate;
import org.roundmc.internal.sampling.trials.ChosenBound;
import org.roundmc.internal.sampling.trials.StoppingRule;
import org.roundmc.internal.sampling.trials.TrialForecast;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * Looks for the bound under which trials cost least, in stages that each cost about twice the last.
 * A stage tries heuristics with small tables, and then the best of them with tables as large as it
 * can afford. It ends when another stage would cost more than it is likely to save.
 *
 * <p>The stages depend on the formula, the effort and the stopping rule alone: not on the seed, nor
 * on when and by how many threads they are run. After a stop it must not be improved further.
 */
public final class BoundSearch {
  private final Formula formula;
  private final int[] defined;
  private final Effort effort;
  private final StopSignal stop;
  private final Meter meter;
  private final Forecaster forecaster;
  private final Incumbent incumbent;
  private final Nogoods nogoods;

  private @Nullable OrderTournament tournament;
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
    nogoods = new Nogoods(Tuning.LONGEST_NOGOOD, Tuning.MOST_NOGOODS, meter);
    forecaster = new Forecaster(formula, effort, rule, nogoods, meter, stop);
    incumbent = new Incumbent(formula, effort, forecaster);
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
    return !incumbent.isEmpty();
  }

  /** Whether the bound is the one to sample under. */
  public boolean isFinal() {
    if (incumbent.isEmpty()) {
      return false;
    }
    double trials = forecast().steps();
    return worthSpending(trials) < (double) budget
        || meter.steps() + budget > effort.get(Budget.BOUND)
        || (stages > 1
            && Log2.of(trials / TrialForecast.HOPELESS) > Math.scalb(Tuning.HOPE, -stages));
  }

  /**
   * A quick stage may cost what it is likely to save. A long one must promise far more, since late
   * stages gain less, and since all cores wait for it but share the trials.
   */
  private double worthSpending(double trials) {
    double saving = Tuning.SAVING * trials;
    double quick = (double) effort.get(Budget.QUICK_BOUND);
    return Math.min(
        saving, Math.max(StrictMath.cbrt(saving * quick * quick), trials / Tuning.CLUSTER));
  }

  /** For the best bound so far. */
  public TrialForecast forecast() {
    return incumbent.forecast();
  }

  /** What the count is surely not above, with the formula's multiplier. */
  public BigInteger ceiling() {
    return chosen().ceiling(formula).multiply(formula.multiplier());
  }

  /** Runs the next stage, unless the bound is final. */
  public void improve(Crew crew) {
    if (isFinal()) {
      return;
    }
    if (tournament == null) {
      int largest = (int) Math.max(1, effort.get(Budget.BOUND_VARIABLES));
      EliminationOrders orders = new EliminationOrders(formula, defined, nogoods, meter, stop);
      tournament = new OrderTournament(orders, incumbent, largest, meter, stop);
    }
    long start = meter.steps();
    tournament.stage(budget, crew);
    stages++;
    budget = Math.max(2 * budget, meter.steps() - start);
  }

  /** The best so far, with all that trials under it need. */
  public ChosenBound chosen() {
    Candidate best = incumbent.best();
    return new ChosenBound(
        best.job(), best.costs(), forecaster.stepsPerQuestion(), forecast(), steps());
  }
}
