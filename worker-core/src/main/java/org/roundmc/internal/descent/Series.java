package org.roundmc.internal.descent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.Log2;

/**
 * The descents of one rule, in rounds that each cost half of all before them. A round's plan
 * follows from the earlier ones, so descent i is a function of the formula, the options and i. Only
 * an unbroken run of numbers counts, since descents that end first are no fair sample.
 */
final class Series {
  /** The descents of a round, until they are as long as they may be. */
  private static final int LEAST_ROUND = 4;

  private static final int MOST_ROUND = 1024;

  /** More would tell little, and a stop has no time to go through them. */
  private static final int MOST_DESCENTS = 16_384;

  private static final double MOST_GROWTH = 4;

  final Rule rule;
  private final long seed;
  private final long shortest;
  private final long longest;
  private final long longestOfAll;
  private final double mostPopulation;

  /** Those that came before their turn, by number. */
  private final Map<Integer, Finding> early = new HashMap<>();

  private final List<Round> rounds = new ArrayList<>();
  private Round round;
  private int count;
  private long steps;
  private double populations;
  private double fairPopulations;
  private Strata strata = Strata.empty();
  private double seen = Log2.ZERO;
  private boolean whole;

  /** The task is that of its first descent. */
  private record Round(DescentTask task, int size, List<Finding> findings) {
    double[] sums() {
      return findings.stream().mapToDouble(Finding::sum).toArray();
    }
  }

  /**
   * The mean of the sums, each weighed by its population.
   *
   * @param mean a logarithm
   * @param error its standard error, as a share of it
   */
  record Mean(double mean, double error) {}

  Series(Rule rule, long seed, Effort effort, int clauses) {
    this.rule = rule;
    this.seed = seed;
    shortest = effort.get(Budget.FIRST_DESCENT, clauses);
    longest = Math.max(shortest, effort.get(Budget.LONGEST_DESCENT, clauses));
    longestOfAll = effort.get(Budget.LONGEST_TASK);
    mostPopulation = (double) effort.get(Budget.POPULATION);
    round = begin(1, shortest, LEAST_ROUND);
  }

  long steps() {
    return steps;
  }

  /** About the steps once the round at hand is over. */
  long stepsAfterRound() {
    return steps + (round.size - round.findings.size()) * round.task.steps();
  }

  boolean isWithinRound() {
    return !round.findings.isEmpty() || !early.isEmpty();
  }

  boolean isSpent() {
    return count >= MOST_DESCENTS && !isWithinRound();
  }

  /** Whether some descent has left out nothing, so that {@link #seen} is the count. */
  boolean isWhole() {
    return whole;
  }

  /** The logarithm of the most that one descent has met. */
  double seen() {
    return seen;
  }

  /** What the round at hand still lacks. */
  List<DescentTask> tasks() {
    DescentTask first = round.task;
    return IntStream.range(count, first.number() + round.size)
        .filter(number -> !early.containsKey(number))
        .mapToObj(
            n -> new DescentTask(seed, rule, n, first.population(), first.steps(), first.strata()))
        .toList();
  }

  void add(int number, Finding finding) {
    if (number >= count) {
      early.put(number, finding);
    }
    while (early.containsKey(count)) {
      take(Objects.requireNonNull(early.remove(count++)));
    }
  }

  /** The logarithm of a bound that is false with at most this chance, or of the floor if higher. */
  double lowerBound(double delta, double floor) {
    Martingale bets = new Martingale(delta);
    rounds.forEach(one -> bets.add(one.sums()));
    return bets.lowerBound(floor);
  }

  /** The share of its descents, by population, that never ran out of steps. */
  double fairness() {
    return fairPopulations / populations;
  }

  /** Only once a model has been seen. */
  Mean mean() {
    double mean = Log2.ZERO;
    for (Round one : rounds) {
      for (double sum : one.sums()) {
        mean = Log2.sum(mean, sum + Log2.of(one.task.population() / populations));
      }
    }
    double variance = 0;
    for (Round one : rounds) {
      for (double sum : one.sums()) {
        double off = (StrictMath.pow(2, sum - mean) - 1) * one.task.population() / populations;
        variance += off * off;
      }
    }
    // A few sums that agree may do so by chance.
    return new Mean(mean, Math.sqrt(variance + 1 / populations));
  }

  private void take(Finding finding) {
    round.findings.add(finding);
    // One that cannot be made to use its steps is charged them, so that the rounds still grow.
    boolean full = round.task.population() >= mostPopulation;
    steps += Math.max(finding.steps(), full ? round.task.steps() : 0);
    populations += round.task.population();
    fairPopulations += finding.fair() ? round.task.population() : 0;
    strata = strata.mixedWith(finding.strata(), round.task.population() / populations);
    seen = Math.max(seen, finding.seen());
    whole |= finding.whole();
    if (round.findings.size() == round.size) {
      long cost = 1 + round.findings.stream().mapToLong(Finding::steps).sum() / round.size;
      long each = Math.max(shortest, Math.min(longest, steps / (2 * LEAST_ROUND)));
      each = Math.max(each, Math.min(longestOfAll, steps / 2 / MOST_ROUND));
      double growth = Math.min(MOST_GROWTH, (double) each / (double) cost);
      double population = Math.max(1, Math.min(mostPopulation, growth * round.task.population()));
      round =
          begin(population, each, Math.max(LEAST_ROUND, Math.min(MOST_ROUND, steps / 2 / each)));
    }
  }

  private Round begin(double population, long each, long size) {
    DescentTask first = new DescentTask(seed, rule, count, population, each, strata);
    rounds.add(new Round(first, (int) size, new ArrayList<>()));
    return rounds.get(rounds.size() - 1);
  }
}
