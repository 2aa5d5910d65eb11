package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.preprocess.DirectEncoding;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * The {@link ForwardChecker}'s turns on one core, and its forecast after each. It counts the input,
 * whose one-hot groups preprocessing would break up, and so its turns can begin beside that.
 */
public final class ForwardTurns {
  private static final Forecast NEVER = new Forecast(Forecast.NEVER, Forecast.NEVER);

  /** Each turn brings it to this many times its steps. */
  private static final double GROWTH = 1.5;

  /** The latest turns, whose pace shows a search that is stuck in one branch. */
  private static final int RECENT = 3;

  /** Where it stood after a turn. */
  private record Mark(long steps, double done, Forecast forecast) {}

  private final Formula input;
  private final Effort effort;
  private final long lastDue;
  private final List<Mark> marks = new ArrayList<>();
  private @Nullable ForwardJob job;
  private @Nullable ForwardChecker checker;
  private long loading;

  /** Unless it is wanted, no turn is ever due, and the input is not looked at. */
  public ForwardTurns(Formula input, boolean wanted, Effort effort) {
    this.effort = effort;
    lastDue = effort.get(Budget.LAST_DUE);
    Optional<Formula> suited = wanted ? suited(input, effort) : Optional.empty();
    this.input = suited.orElse(input);
    double due = Share.FORWARD_FIRST_TURN.due((double) firstTurn());
    marks.add(new Mark(0, 0, suited.isPresent() ? new Forecast(Forecast.NEVER, due) : NEVER));
  }

  /**
   * Takes the turns that would be due against a rival with this forecast. After its last it keeps
   * pace, since no choice is made while the rival is preprocessing.
   */
  public void keepUpWith(long steps, StopSignal stop) {
    double bar = (double) Math.min(steps, lastDue);
    while (forecastAfter(taken()).due() <= bar) {
      take(stop);
    }
    if (checker != null && forecastAfter(taken()).due() == Forecast.NEVER) {
      long behind = (long) (Share.FORWARD_PROMISED.value() * bar) - checker.steps();
      if (behind > 0) {
        checker.count(behind, stop);
      }
    }
  }

  /** With the multiplier, once it is known. */
  public Optional<BigInteger> count() {
    return checker != null && checker.isDone()
        ? Optional.of(checker.sum().multiply(job().formula().multiplier()))
        : Optional.empty();
  }

  public boolean isDone() {
    return checker != null && checker.isDone();
  }

  public long steps() {
    return loading + (checker == null ? 0 : checker.steps());
  }

  int taken() {
    return marks.size() - 1;
  }

  Forecast forecastAfter(int turns) {
    return marks.get(turns).forecast();
  }

  ForwardJob job() {
    return Objects.requireNonNull(job);
  }

  /** Null before the first turn, and once it has given up. */
  @Nullable ForwardChecker checker() {
    return checker;
  }

  void take(StopSignal stop) {
    if (taken() == 0) {
      load(stop);
    }
    ForwardChecker search = checker;
    if (search == null) {
      marks.add(new Mark(0, 0, NEVER));
      return;
    }
    long end = Math.max(firstTurn(), (long) (GROWTH * (double) marks.get(taken()).steps()));
    search.count(end - search.steps(), stop);
    Forecast forecast = search.isDone() ? NEVER : forecast(search);
    marks.add(new Mark(search.steps(), search.done(), forecast));
    if (forecast.equals(NEVER) && !search.isDone()) {
      loading = steps();
      checker = null;
      job = null;
    }
  }

  /** The estimate can be far off either way, and so counts the more, the more of it is spent. */
  private Forecast forecast(ForwardChecker search) {
    double spent = (double) search.steps() + 1;
    Mark earlier = marks.get(Math.max(0, marks.size() - RECENT));
    double recent = (spent - (double) earlier.steps()) / (search.done() - earlier.done());
    double left = (1 - search.done()) * Math.max(spent / search.done(), recent);
    double end = GROWTH * spent;
    boolean few = search.leaves() > 0 && search.leaves() < effort.get(Budget.FEW_MODELS);
    double dueIfFew = few ? Share.FORWARD_FEW.due(end) : Forecast.NEVER;
    if (!(left < Forecast.UNKNOWN)) {
      return new Forecast(Forecast.NEVER, dueIfFew);
    }
    double promise = Math.max(end, left);
    double due = Share.FORWARD_PROMISED.due(StrictMath.cbrt(end * promise * promise));
    due = Math.min(due, dueIfFew);
    if (search.isProjected()) {
      // Its branches may share projections, so that it cannot finish as tasks.
      return new Forecast(Forecast.NEVER, due);
    }
    double doubted = left * StrictMath.pow(1 + left / spent, 0.25);
    boolean believed =
        spent >= Share.FORWARD_BELIEVED.value() * (spent + left)
            && Math.min(spent, left) >= (double) effort.get(Budget.LONG_COUNT);
    return believed
        ? new Forecast(doubted, Forecast.NEVER)
        : new Forecast(Math.max(doubted, due), due);
  }

  private void load(StopSignal stop) {
    Ledger ledger = new Ledger(effort, stop);
    Formula formula = Preprocessor.lightly(input, ledger);
    Meter meter = new Meter(stop);
    if (formula.variables() <= effort.get(Budget.FORWARD_SIZE)) {
      job = new ForwardJob(formula, effort);
      checker = job.newWorker(meter);
    }
    loading = ledger.steps() + meter.steps();
  }

  private long firstTurn() {
    return effort.get(Budget.FORWARD_FIRST_TURN, input.clauseCount());
  }

  /** The formula or its direct encoding, if one of them has mostly binary clauses. */
  private static Optional<Formula> suited(Formula formula, Effort effort) {
    if (formula.xorCount() > 0) {
      return Optional.empty();
    }
    if (isMostlyBinary(formula, effort)) {
      return Optional.of(formula);
    }
    boolean small =
        formula.variables() <= effort.get(Budget.FORWARD_SIZE)
            && formula.clauseCount() <= effort.get(Budget.DIGIT_CLAUSES);
    return small
        ? DirectEncoding.of(formula).filter(direct -> isMostlyBinary(direct, effort))
        : Optional.empty();
  }

  private static boolean isMostlyBinary(Formula formula, Effort effort) {
    long most = effort.get(Budget.FORWARD_SIZE);
    long binary = 0;
    long longer = 0;
    for (int i = 0; i < formula.clauseCount() && longer <= most; i++) {
      int size = formula.clause(i).length;
      binary += size == 2 ? 1 : 0;
      longer += size > 2 ? 1 : 0;
    }
    return longer <= most && binary >= effort.get(Budget.FORWARD_BINARY) * longer;
  }
}
