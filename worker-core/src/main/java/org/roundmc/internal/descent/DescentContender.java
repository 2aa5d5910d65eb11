package org.roundmc.internal.descent;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.queue.threads.Crew;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.sampling.search.BoundSearch;
import org.roundmc.internal.sampling.trials.StoppingRule;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.weight.Integers;

/**
 * Descents as a contender. It never has a count, but from the moment that it is made it has an
 * interval. A turn is a round of the series that is due, or a stage of the mini-buckets.
 */
public final class DescentContender implements Contender {
  public static final String PHASE = "descents";

  /** The mini-buckets are chosen as for trials under this guarantee. */
  private static final double EPSILON = 0.8;

  private static final double DELTA = 0.001;

  private final Context context;
  private final Evidence evidence;
  private final Map<Rule, Pool<DescentWorker>> pools = new ConcurrentHashMap<>();

  /** The pools whose digits have been counted. */
  private final Set<Pool<DescentWorker>> bounded = new HashSet<>();

  private volatile @Nullable Reduced reduced;
  private @Nullable BoundSearch miniBuckets;
  private final AtomicLong steps = new AtomicLong();
  private int rounds;

  /** The δ is its own share. */
  public DescentContender(Formula input, DoubleSupplier delta, Context context) {
    this.context = context;
    evidence = new Evidence(delta, context);
    if (context.preprocess()) {
      open(new Reduced(input, new int[0]), Rule.INPUT);
    } else {
      take(new Reduced(input, new int[0]));
    }
  }

  /** Takes what preprocessing has made of the input. Any thread may call it, once. */
  public void take(Reduced result) {
    if (reduced == null) {
      open(result, Rule.REDUCED, Rule.VOUCHED);
      reduced = result;
    }
  }

  /** The work of this run so far. Any thread may ask. */
  public long steps() {
    return steps.get();
  }

  @Override
  public void advance() {
    advanceOn(new Threads(1), Effort.UNLIMITED);
  }

  /**
   * Takes a turn on these cores, with no formula of more than this {@linkplain DescentJob#size
   * size}.
   *
   * @return false if there is nothing to do
   */
  public boolean advanceOn(Engine engine, long mostSize) {
    Optional<Series> due = due(mostSize);
    if (due.isPresent() && !tighten(mostSize)) {
      try (TaskQueue queue = new TaskQueue(engine, context.stop())) {
        descend(due.get(), queue);
      }
    }
    return due.isPresent();
  }

  @Override
  public Forecast forecast() {
    return new Forecast(Forecast.NEVER, Forecast.NEVER);
  }

  /** Spends its budget, and so comes to the same interval on any cores. */
  @Override
  public void finish() {
    context.phase(PHASE, this::steps, this::spend, early -> early ? "had no more to find" : "done");
  }

  @Override
  public Claim claim() {
    return evidence.claim();
  }

  /** Whether it ended before its budget. */
  private boolean spend() {
    long budget = context.budget(Budget.DESCENTS);
    context.listener().tasksStart();
    try (TaskQueue queue = new TaskQueue(context.engine(), context.stop())) {
      while (true) {
        Series due = due(Effort.UNLIMITED).orElse(null);
        if (due == null) {
          return true;
        }
        context.listener().progressed(Math.min(1, (double) descended() / (double) budget));
        if (tighten(Effort.UNLIMITED)) {
          continue;
        }
        if (descended() >= budget && !due.isWithinRound()) {
          return false;
        }
        descend(due, queue);
      }
    }
  }

  /** A round that was cut short goes first, so that a resumed count takes the same turns. */
  private Optional<Series> due(long mostSize) {
    List<Series> all = evidence.series();
    // One that runs out of steps may lead only because the solver knew a model.
    Series leader = evidence.leader().filter(one -> one.fairness() > 0.5).orElse(null);
    if (all.stream().anyMatch(one -> one.isWhole() && !one.isWithinRound())) {
      return Optional.empty();
    }
    return all.stream()
        .filter(one -> !one.isSpent() && job(one.rule).size() <= mostSize)
        .min(Comparator.comparingDouble(one -> dueOf(one, one.equals(leader))));
  }

  private static double dueOf(Series series, boolean leads) {
    double end = series.isWithinRound() ? 0 : (double) series.stepsAfterRound();
    return leads ? end : Share.OTHER_DESCENTS.due(end);
  }

  private void descend(Series series, TaskQueue queue) {
    int round = rounds++;
    queue.add(
        pool(series.rule),
        series.tasks(),
        (task, done) -> {
          evidence.add(task, done.result());
          steps.addAndGet(done.steps());
          context
              .listener()
              .taskEnded(TaskCost.ofTrials(round, task.number(), done.nanos(), done.steps()));
        });
    queue.runUntil(() -> false);
  }

  /** Takes a turn for the upper bound, if one is due. */
  private boolean tighten(long mostSize) {
    for (Series series : evidence.series()) {
      if (series.steps() > 0 && bounded.add(pool(series.rule))) {
        Tree tree = job(series.rule).tree(context.stop());
        Meter meter = new Meter(context.stop());
        evidence.cap(DigitBound.of(tree, meter) + Integers.log2(tree.formula.multiplier()));
        steps.addAndGet(tree.steps + meter.steps());
        return true;
      }
    }
    Reduced formula = reduced;
    if (formula == null || job(Rule.REDUCED).size() > mostSize) {
      return false;
    }
    BoundSearch search = miniBuckets(formula);
    long before = search.steps();
    if (search.isFinal()
        || Share.MINI_BUCKETS.due((double) (before + search.nextSteps())) > (double) descended()) {
      return false;
    }
    search.improve(Crew.alone());
    evidence.cap(Integers.log2(search.ceiling()));
    steps.addAndGet(search.steps() - before);
    return true;
  }

  private BoundSearch miniBuckets(Reduced formula) {
    if (miniBuckets == null) {
      Effort effort =
          context.effort().with(Budget.BOUND_ENTRIES, context.budget(Budget.CEILING_ENTRIES));
      StoppingRule rule = new StoppingRule(EPSILON, DELTA);
      miniBuckets =
          new BoundSearch(formula.formula(), formula.defined(), rule, effort, context.stop());
    }
    return miniBuckets;
  }

  /** With the journal's, and without loading, which depends on the cores. */
  private long descended() {
    return evidence.series().stream().mapToLong(Series::steps).sum();
  }

  private void open(Reduced formula, Rule... rules) {
    Pool<DescentWorker> pool = new Pool<>(new DescentJob(formula, context.effort()));
    for (Rule rule : rules) {
      pools.put(rule, pool);
      evidence.open(rule, formula.formula());
    }
  }

  private Pool<DescentWorker> pool(Rule rule) {
    return Objects.requireNonNull(pools.get(rule));
  }

  private DescentJob job(Rule rule) {
    return (DescentJob) pool(rule).job();
  }
}
