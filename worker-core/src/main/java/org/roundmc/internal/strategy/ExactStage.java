package org.roundmc.internal.strategy;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.exact.ComponentCache;
import org.roundmc.internal.exact.ComponentCounter;
import org.roundmc.internal.exact.ExactProblem;
import org.roundmc.internal.preprocess.DeepPreprocessor;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.preprocess.SmallCounter;

/**
 * The exact counter as a count runs it: in turns, each going on where the last one ended, and at
 * last on all cores. It first tries the formula as it is. Only if that fails does it pay for deeper
 * preprocessing and a good decomposition, and start again.
 */
final class ExactStage {
  /** A first try that has come this far may go on for a while. */
  private static final double NEARLY_DONE = 0.3;

  /** An easy count has come this far within half of its steps. */
  private static final double UNDER_WAY = 0.01;

  /** Preparing costs a few first tries, so a shorter turn is better spent on counting. */
  private static final int FIRST_TRIES = 4;

  private static final int NARROW = 24;
  private static final int NARROW_LENGTH = 10;

  private final Context context;
  private final Effort effort;
  private final long firstTry;
  private Reduced reduced;
  private @Nullable Attempt attempt;
  private boolean prepared;
  private Budget decomposition = Budget.QUICK_DECOMPOSITION;

  /** The steps of all but the attempt at hand. */
  private long spent;

  /** A problem whose count, times the multiplier, is the formula's; and the work on it so far. */
  record Attempt(
      ExactProblem problem, BigInteger multiplier, ComponentCache cache, ComponentCounter counter) {
    static Attempt of(ExactProblem problem, BigInteger multiplier, Effort effort) {
      ComponentCache cache = new ComponentCache(effort.get(Budget.TRIAL_CACHE));
      return new Attempt(problem, multiplier, cache, new ComponentCounter(problem, cache, effort));
    }
  }

  ExactStage(Reduced reduced, Context context) {
    this.context = context;
    this.reduced = reduced;
    effort = context.settings().effort();
    firstTry = effort.get(Budget.EXACT_FIRST_TRY, reduced.formula().clauseCount());
  }

  /** Counts on until it has had about so many steps in all; nothing if it needs more. */
  Optional<BigInteger> advance(long total) {
    if (!prepared && total >= FIRST_TRIES * firstTry) {
      Optional<BigInteger> count = turn(firstTry);
      if (count.isEmpty() && fractionDone() >= NEARLY_DONE) {
        count = turn(FIRST_TRIES * firstTry);
      }
      if (count.isPresent()) {
        return count;
      }
      prepare();
      // Preparing may have left nothing to count.
      return turn(Math.max(total, steps() + firstTry / 4));
    }
    return turn(total);
  }

  /**
   * A short try, if no other is to follow. It makes do with a rough decomposition, and gives up
   * halfway unless it is getting somewhere.
   */
  Optional<BigInteger> glance(long total) {
    decomposition = Budget.ROUGH_DECOMPOSITION;
    Optional<BigInteger> count = advance(total / 2);
    return count.isEmpty() && fractionDone() >= UNDER_WAY ? advance(total) : count;
  }

  /** Counts to the end, on all cores and with as much cache as the heap has room for. */
  BigInteger finish() {
    return ExactTasks.resumed(context)
        .map(ExactTasks::run)
        .or(() -> advance(FIRST_TRIES * firstTry))
        .or(this::secondTry)
        .orElseGet(() -> ExactTasks.after(Objects.requireNonNull(attempt), context).run());
  }

  /** Frees its memory for the method that was chosen instead. */
  void release() {
    attempt = null;
  }

  long steps() {
    return spent + stepsOfAttempt();
  }

  /** About what it spends before it first branches. */
  long stepsToStart() {
    return effort.get(Budget.QUICK_DECOMPOSITION, reduced.formula().clauseCount());
  }

  /** Whether the attempt at hand is the last one, so that its progress means something. */
  boolean isPrepared() {
    return prepared;
  }

  long stepsOfAttempt() {
    return attempt == null ? 0 : attempt.counter().steps();
  }

  double fractionDone() {
    return attempt == null ? 0 : attempt.counter().fractionDone();
  }

  /** Whether the attempt at hand has many variables along a thin decomposition. */
  boolean isNarrow() {
    if (attempt == null) {
      return false;
    }
    ExactProblem problem = attempt.problem();
    int branchable = problem.formula().projection().length + problem.defined().length;
    return problem.width() <= NARROW && branchable >= NARROW_LENGTH * (problem.width() + 1);
  }

  /** Variables that may not be branched on hold a formula together, so that it seldom splits. */
  boolean isMostlyHidden() {
    int branchable = reduced.formula().projection().length + reduced.defined().length;
    return 2 * branchable <= reduced.formula().variables();
  }

  private Optional<BigInteger> secondTry() {
    return turn(spent + effort.get(Budget.EXACT_SECOND_TRY));
  }

  private Optional<BigInteger> turn(long until) {
    if (attempt != null && steps() >= until) {
      return Optional.empty();
    }
    return context.phase(
        "exact counting",
        this::steps,
        () -> count(until),
        count ->
            count.isPresent()
                ? "counted"
                : "out of budget at " + (int) (100 * fractionDone()) + "%");
  }

  private Optional<BigInteger> count(long until) {
    Attempt current = attempt != null ? attempt : begin(decompose(decomposition));
    Optional<BigInteger> count;
    do {
      long turn = Math.min(until - steps(), effort.get(Budget.PROGRESS_TURN));
      count = current.counter().count(turn, context.stop());
      context.listener().progressed(fractionDone());
    } while (count.isEmpty() && steps() < until);
    return count.map(current.multiplier()::multiply);
  }

  private void prepare() {
    prepared = true;
    spent = steps();
    attempt = null;
    if (context.settings().preprocess()) {
      Ledger ledger = new Ledger(effort, context.stop());
      SmallCounter small = Reduction.smallCounter(effort, context.stop());
      reduced =
          context.phase(
              "deeper preprocessing",
              ledger::steps,
              () -> DeepPreprocessor.run(reduced, small, ledger),
              unused -> ledger.ending());
      spent += ledger.steps();
    }
    begin(
        context.phase(
            "decomposition",
            this::steps,
            () -> decompose(Budget.DECOMPOSITION),
            problem -> "width " + problem.width()));
  }

  private ExactProblem decompose(Budget row) {
    Formula formula = reduced.formula();
    long budget = effort.get(row, formula.clauseCount());
    ExactProblem problem = ExactProblem.of(formula, reduced.defined(), budget, context.stop());
    spent += problem.steps();
    return problem;
  }

  private Attempt begin(ExactProblem problem) {
    Attempt fresh = Attempt.of(problem, reduced.formula().multiplier(), effort);
    attempt = fresh;
    return fresh;
  }
}
