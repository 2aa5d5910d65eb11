package org.roundmc.internal.sampling.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.sampling.relaxation.HiddenCheck;
import org.roundmc.internal.sampling.relaxation.Nogoods;
import org.roundmc.internal.sampling.trials.CostModel;
import org.roundmc.internal.sampling.trials.ParticleFilter;
import org.roundmc.internal.sampling.trials.StoppingRule;
import org.roundmc.internal.sampling.trials.TrialForecast;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * Forecasts the trials under bounds of one formula. Every particle filter estimates the same count,
 * so all bounds are judged by the mean of those estimates.
 */
final class Forecaster {
  /** Its multiples, without their whole parts, are spread evenly however many are taken. */
  private static final double GOLDEN_RATIO = 1.618033988749895;

  /** What the rounds cost, over one that is just long enough. */
  private static final double ROUNDS = 1.35;

  /** A guess at the work beyond where every particle filter has died out. */
  private static final double UNSEEN = 32;

  /**
   * A particle filter follows the heavy assignments. Where the gap is wider than its census, trials
   * must also visit light ones that it never saw: about this many bits of work for each further
   * bit.
   */
  private static final double GROWTH_WHEN_BLIND = 1 / 6.0;

  private static final double MOST_BLIND = 100;

  private final Formula formula;
  private final Effort effort;
  private final StoppingRule rule;
  private final Nogoods nogoods;
  private final Meter meter;
  private final StopSignal stop;
  private @Nullable HiddenCheck check;

  /** The sum of the estimates, each times its weight, and the sum of the weights. */
  private double log2Sum = Double.NEGATIVE_INFINITY;

  private double weights;

  /** Over all particle filters so far. */
  private long questions;

  private long solverSteps;

  Forecaster(
      Formula formula,
      Effort effort,
      StoppingRule rule,
      Nogoods nogoods,
      Meter meter,
      StopSignal stop) {
    this.nogoods = nogoods;
    this.formula = formula;
    this.effort = effort;
    this.rule = rule;
    this.meter = meter;
    this.stop = stop;
  }

  /** Takes in its particle filter, and gives the solver as many steps as that had, or more. */
  CostModel judge(Prospect prospect) {
    ParticleFilter.Survey survey = prospect.survey();
    long budget = prospect.surveyed();
    double log2Count = survey.log2Count();
    if (prospect.job().needsSolver() && survey.weights().length > 0) {
      log2Count += Log2.of(shareOfModels(survey, budget));
    }
    log2Sum = Log2.sum(log2Sum, log2Count + Log2.of((double) budget));
    weights += (double) budget;
    return survey.costs();
  }

  TrialForecast forecast(CostModel costs) {
    boolean sighted = log2Sum > Double.NEGATIVE_INFINITY;
    double log2Bound = Math.max(0, costs.log2Bound());
    double log2Count = Math.max(0, Math.min(log2Sum - Log2.of(weights), log2Bound));
    double log2Time = Log2.of((double) rule.successes()) - log2Count;
    double steps =
        costs.steps(log2Time > StoppingRule.LOG2_LONGEST ? 0 : log2Time, stepsPerQuestion());
    double blind = Math.max(0, log2Bound - log2Count - CostModel.BINS) * GROWTH_WHEN_BLIND;
    double factor =
        sighted
            ? ROUNDS * StrictMath.pow(2, Math.min(blind, MOST_BLIND))
            : costs.isLost() ? UNSEEN : 1;
    return new TrialForecast(factor * steps, log2Bound, log2Count, sighted);
  }

  double stepsPerQuestion() {
    return questions == 0 ? formula.clauseCount() : (double) solverSteps / questions;
  }

  /** Asks about finishers that are spread evenly by weight, until enough are models. */
  private double shareOfModels(ParticleFilter.Survey survey, long budget) {
    if (check == null) {
      check = new HiddenCheck(formula, effort);
      meter.addSteps(check.steps());
    }
    double[] ends = survey.weights().clone();
    for (int i = 1; i < ends.length; i++) {
      ends[i] += ends[i - 1];
    }
    long start = check.steps();
    long learning = 0;
    int asked = 0;
    int models = 0;
    while (models < Tuning.ENOUGH_MODELS) {
      boolean rare = asked >= Tuning.FEWEST_QUESTIONS && Tuning.RARE * models < asked;
      long spent = check.steps() - start;
      if (asked >= Tuning.FEWEST_QUESTIONS
          && (asked >= ends.length || spent > (rare ? Tuning.LEARNING_FACTOR : 1) * budget)) {
        break;
      }
      double point = (++asked * GOLDEN_RATIO) % 1;
      int member = Math.min(Math.abs(Arrays.binarySearch(ends, point) + 1), ends.length - 1);
      long allowed = Tuning.LEAST_PER_QUESTION + budget / Tuning.FEWEST_QUESTIONS;
      Verdict verdict = check.solve(survey.finishers().apply(member), allowed, stop);
      models += verdict == Verdict.SATISFIABLE ? 1 : 0;
      if (rare
          && verdict == Verdict.UNSATISFIABLE
          && nogoods.wouldLearnFrom(check.question()::get)) {
        long before = check.steps();
        nogoods.add(check.nogood(allowed, stop));
        learning += check.steps() - before;
      }
    }
    meter.addSteps(check.steps() - start);
    solverSteps += check.steps() - start - learning;
    questions += asked;
    // One lucky model among a few questions would promise far too much.
    return models == asked ? 1 : Math.max(0, models - 1.5) / asked;
  }
}
