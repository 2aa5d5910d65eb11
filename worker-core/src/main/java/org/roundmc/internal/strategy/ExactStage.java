package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.exact.ComponentCounter;
import org.roundmc.internal.exact.ExactProblem;
import org.roundmc.internal.preprocess.DeepPreprocessor;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.preprocess.SmallCounter;

/**
 * The exact counter as a count runs it: in turns, each going on where the last one ended. It first
 * tries the formula as it is. The longer it has counted in vain, the more it spends on deeper
 * preprocessing and a better decomposition, and it starts again if that promises enough.
 */
final class ExactStage {
  /** Each preparation comes after this many times the steps of the one before. */
  private static final int PATIENCE = 64;

  /** And it may spend this many times as much. */
  private static final int MORE_EFFORT = 6;

  /** A count that has come this far is left to finish. */
  private static final double NEARLY_DONE = 0.3;

  /** A count that is under way gives way only to a decomposition this much narrower. */
  private static final int NARROWER = 3;

  private final Context context;
  private final Effort effort;
  private Reduced reduced;
  private @Nullable Attempt attempt;
  private long cacheBytes;
  private int preparations;
  private long nextPreparation;

  /** The steps of all but the attempt at hand. */
  private long spent;

  private record Attempt(ExactProblem problem, BigInteger multiplier, ComponentCounter counter) {}

  ExactStage(Reduced reduced, Context context) {
    this.context = context;
    this.reduced = reduced;
    effort = context.settings().effort();
    cacheBytes = effort.get(Budget.TRIAL_CACHE);
    nextPreparation = effort.get(Budget.EXACT_FIRST_TRY, reduced.formula().clauseCount());
  }

  /** Counts on until it has had so many steps in all; nothing if it needs more. */
  Optional<BigInteger> advance(long total) {
    while (true) {
      long until = Math.min(total, nextPreparation);
      Optional<BigInteger> count =
          context.phase("exact counting", this::steps, () -> count(until), this::ending);
      if (count.isPresent() || steps() >= total) {
        return count;
      }
      if (steps() >= nextPreparation) {
        prepare();
      }
    }
  }

  /** Counts to the end, with as much cache as the heap has room for. */
  BigInteger finish() {
    // The serial collector keeps a third of the heap for young objects.
    cacheBytes = Runtime.getRuntime().maxMemory() / 2;
    return advance(Effort.UNLIMITED).orElseThrow();
  }

  long steps() {
    return spent + (attempt == null ? 0 : attempt.counter().steps());
  }

  double fractionDone() {
    return attempt == null ? 0 : attempt.counter().fractionDone();
  }

  /** Variables that may not be branched on hold a formula together, so that it seldom splits. */
  double promise() {
    int branchable = reduced.formula().projection().length + reduced.defined().length;
    return 2 * branchable > reduced.formula().variables() ? 1 : 0.1;
  }

  private Optional<BigInteger> count(long until) {
    Attempt current =
        attempt != null ? attempt : begin(decompose(effort, Budget.QUICK_DECOMPOSITION));
    current.counter().allowCache(cacheBytes);
    Optional<BigInteger> count;
    do {
      long turn = Math.min(until - steps(), effort.get(Budget.PROGRESS_TURN));
      count = current.counter().count(turn, context.stop());
      context.listener().progressed(fractionDone());
    } while (count.isEmpty() && steps() < until);
    return count.map(current.multiplier()::multiply);
  }

  private String ending(Optional<BigInteger> count) {
    return count.isPresent() ? "counted" : "out of budget at " + (int) (100 * fractionDone()) + "%";
  }

  private void prepare() {
    if (fractionDone() >= NEARLY_DONE) {
      nextPreparation = 2 * steps();
      return;
    }
    nextPreparation = Math.min(Effort.UNLIMITED / PATIENCE, steps()) * PATIENCE;
    Effort more = effort.times(StrictMath.pow(MORE_EFFORT, preparations++));
    int before = reduced.formula().clauseCount() + reduced.formula().variables();
    if (context.settings().preprocess()) {
      Ledger ledger = new Ledger(more, context.stop());
      SmallCounter small = Reduction.smallCounter(effort, context.stop());
      reduced =
          context.phase(
              "deeper preprocessing",
              ledger::steps,
              () -> DeepPreprocessor.run(reduced, small, ledger),
              unused -> ledger.ending());
      spent += ledger.steps();
    }
    ExactProblem problem =
        context.phase(
            "decomposition",
            this::steps,
            () -> decompose(more, Budget.DECOMPOSITION),
            found -> "width " + found.width());
    boolean halved = 2 * (reduced.formula().clauseCount() + reduced.formula().variables()) < before;
    if (attempt == null
        || preparations == 1
        || halved
        || problem.width() + NARROWER <= attempt.problem().width()) {
      begin(problem);
    }
  }

  private ExactProblem decompose(Effort budgets, Budget row) {
    Formula formula = reduced.formula();
    long budget = budgets.get(row, formula.clauseCount());
    ExactProblem problem = ExactProblem.of(formula, reduced.defined(), budget, context.stop());
    spent += problem.steps();
    return problem;
  }

  private Attempt begin(ExactProblem problem) {
    spent = steps();
    Attempt fresh =
        new Attempt(
            problem,
            reduced.formula().multiplier(),
            new ComponentCounter(problem, cacheBytes, effort));
    attempt = fresh;
    return fresh;
  }
}
