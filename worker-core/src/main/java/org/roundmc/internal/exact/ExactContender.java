package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Glimpse;
import org.roundmc.internal.listing.SharedListing;
import org.roundmc.internal.preprocess.DeepPreprocessor;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Reduced;

/**
 * The exact counter as a contender. It first tries the formula as it is. Only if that fails does it
 * pay for deeper preprocessing and a good decomposition, and start again.
 */
public final class ExactContender implements Contender {
  /** Each turn brings an attempt to this many times its steps. */
  private static final double GROWTH = 1.5;

  private final Context context;
  private final long firstTry;

  /** With negative weights, a part of the sum bounds nothing. */
  private final boolean signed;

  private Reduced reduced;
  private @Nullable Attempt attempt;
  private Outlook outlook = Outlook.ZERO;
  private boolean prepared;

  /** The steps of all but the attempt at hand. */
  private long spent;

  private volatile Claim claim = Claim.NONE;

  public ExactContender(Reduced reduced, Context context) {
    this.context = context;
    this.reduced = reduced;
    signed = reduced.formula().weights().hasNegative();
    firstTry = budget(Budget.EXACT_FIRST_TRY);
  }

  @Override
  public void advance() {
    long until = endOfTurn();
    if (isFirstTryOver()) {
      prepare();
      until = steps() + firstTry / 4;
    }
    long end = until;
    context
        .phase("exact counting", this::steps, () -> count(end), this::ending)
        .ifPresent(count -> claim = Claim.exact(count));
  }

  /**
   * The estimate can be far too hopeful. So it buys turns, for as long as it keeps its promise, and
   * is never below their due: no count commits to it while another turn could tell more.
   */
  @Override
  public Forecast forecast() {
    double end = (double) endOfTurn();
    double glance = (double) budget(Budget.EXACT_GLANCE);
    Share share = prepared || isFirstTryOver() ? Share.EXACT : Share.EXACT_FIRST_TRY;
    double due = share.due(end - glance);
    due = isMostlyHidden() ? Share.EXACT_HIDDEN.due(due) : due;
    if (!isFirstTryOver()) {
      double promise = Math.max(end, Share.EXACT_ESTIMATED.due(remaining()));
      due = Math.min(due, Share.EXACT_PROMISED.due(promise - 2 * glance));
    }
    if (isNarrow() && end <= (double) budget(Budget.EXACT_NARROW)) {
      due = Math.min(due, (double) budget(Budget.QUICK_COUNT));
    }
    due = Math.max(0, due);
    return new Forecast(Math.max(Math.min(due, Forecast.UNKNOWN), remaining()), due);
  }

  /** With as much cache as the heap has room for. */
  @Override
  public void finish() {
    Optional<ExactTasks> resumed = ExactTasks.resumed(context);
    while (resumed.isEmpty()
        && !(prepared && stepsOfAttempt() >= budget(Budget.EXACT_SECOND_TRY))) {
      advance();
      if (claim.count() != null) {
        return;
      }
      if (prepared && remaining() >= (double) budget(Budget.LONG_COUNT)) {
        context.engine().warmUp();
      }
    }
    boolean satisfiable = resumed.isPresent() || findModel();
    claim =
        Claim.exact(
            satisfiable ? resumed.orElseGet(this::handOver).run(this::show) : BigInteger.ZERO);
  }

  @Override
  public Claim claim() {
    return claim;
  }

  /** Has all cores look for the first model, unless the attempt has it. False if there is none. */
  private boolean findModel() {
    Attempt last = Objects.requireNonNull(attempt);
    if (last.counter().hasBegun()) {
      return true;
    }
    Optional<BitSet> model = SharedListing.anyModel(last.problem().formula(), context);
    model.ifPresent(last.counter()::adopt);
    return model.isPresent();
  }

  /** Keeps nothing, so that a count that fills the heap leaves room to say so. */
  private ExactTasks handOver() {
    spent = steps();
    Attempt last = Objects.requireNonNull(attempt);
    attempt = null;
    return ExactTasks.after(last, context);
  }

  /** About the steps in all after the next turn. */
  private long endOfTurn() {
    if (attempt == null) {
      return budget(Budget.EXACT_FIRST_TURN);
    }
    return isFirstTryOver()
        ? Math.max(steps(), budget(Budget.EXACT_PREPARED))
        : spent + 1 + (long) (GROWTH * (double) stepsOfAttempt());
  }

  /** A first try goes on while it promises to end sooner than preparing would. */
  private boolean isFirstTryOver() {
    double end = (double) steps() + remaining();
    return !prepared
        && attempt != null
        && steps() >= firstTry
        && end > budget(Budget.EXACT_PREPARED);
  }

  /** Variables that may not be branched on hold a formula together, so that it seldom splits. */
  private boolean isMostlyHidden() {
    return 2 * branchable(reduced.formula(), reduced.defined()) <= reduced.formula().variables();
  }

  /** Many variables along a thin decomposition are sure to yield soon. */
  private boolean isNarrow() {
    if (attempt == null) {
      return false;
    }
    ExactProblem problem = attempt.problem();
    return problem.width() <= budget(Budget.NARROW_WIDTH)
        && branchable(problem.formula(), problem.defined())
            >= budget(Budget.NARROW_LENGTH) * (problem.width() + 1);
  }

  private static int branchable(Formula formula, int[] defined) {
    return formula.projection().length + defined.length;
  }

  private Optional<BigInteger> count(long until) {
    Attempt current = attempt != null ? attempt : begin(Budget.QUICK_DECOMPOSITION);
    Optional<BigInteger> count;
    do {
      long turn = Math.min(until - steps(), budget(Budget.PROGRESS_TURN));
      count = current.counter().count(turn, context.stop());
      show(current.counter().outlook(), current.multiplier());
    } while (count.isEmpty() && steps() < until);
    return count.map(current.multiplier()::multiply);
  }

  private void show(Outlook latest, BigInteger multiplier) {
    outlook = latest;
    // A new attempt starts from nothing, so it counts only once it has seen as much as the last.
    Glimpse best = claim.glimpse();
    outlook
        .glimpse(multiplier)
        .filter(now -> !signed && (best == null || now.seen().compareTo(best.seen()) >= 0))
        .ifPresent(now -> claim = Claim.NONE.with(now));
    context.listener().progressed(outlook.fractionDone());
  }

  private String ending(Optional<BigInteger> count) {
    return count.isPresent()
        ? "counted"
        : "out of budget at " + (int) (100 * outlook.fractionDone()) + "%";
  }

  private void prepare() {
    prepared = true;
    spent = steps();
    attempt = null;
    outlook = Outlook.ZERO;
    if (context.preprocess()) {
      Ledger ledger = new Ledger(context.effort(), context.stop());
      reduced =
          context.phase(
              "deeper preprocessing",
              ledger::steps,
              () -> DeepPreprocessor.run(reduced, ledger),
              unused -> ledger.ending());
      spent += ledger.steps();
    }
    context.phase(
        "decomposition",
        this::steps,
        () -> begin(Budget.DECOMPOSITION),
        begun -> "width " + begun.problem().width());
  }

  private Attempt begin(Budget decomposition) {
    Formula formula = reduced.formula();
    ExactProblem problem =
        ExactProblem.of(formula, reduced.defined(), budget(decomposition), context.stop());
    spent += problem.steps();
    Attempt fresh = Attempt.of(problem, formula.multiplier(), context.effort());
    attempt = fresh;
    return fresh;
  }

  private long budget(Budget row) {
    return context.effort().get(row, reduced.formula().clauseCount());
  }

  private long steps() {
    return spent + stepsOfAttempt();
  }

  private long stepsOfAttempt() {
    return attempt == null ? 0 : attempt.counter().steps();
  }

  /** Nothing tells it before the first model. */
  private double remaining() {
    return outlook.spent() == 0 ? Forecast.UNKNOWN : outlook.left();
  }
}
