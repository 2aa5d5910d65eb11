package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.solver.ComponentSearch;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.StopSignal;

/**
 * Counts exactly by branching, splitting into components and caching their counts (Sang et al., SAT
 * 2004). As in d4 (Lagniez and Marquis, IJCAI 2017), a branch is entered only once Sat4j has found
 * a model in it. So every component is satisfiable, and no learnt clause can spoil a cached count.
 *
 * <p>A count that runs out of budget can be asked for again, and goes on from its cache.
 */
public final class ComponentCounter {
  /** The recursion must fit a default thread stack. */
  private static final int MAX_DEPTH = 1200;

  /** Cache and stack together. A fixed figure, so that the heap's size never changes a count. */
  private static final long MAX_BYTES = 160L << 20;

  private static final int BYTES_PER_ENTRY = 140;

  private final ComponentSearch search;
  private final ComponentSplitter splitter;
  private final Branching branching;
  private final Map<Component.Key, BigInteger> cache = new HashMap<>();

  /** By variable, its literal in a model of the component at hand. */
  private final int[] model;

  private StopSignal stop = StopSignal.NEVER;
  private long deadline;
  private long bytes;
  private boolean givenUp;

  /**
   * Prepares to count a formula's projection.
   *
   * @param defined variables that the projection defines, which may be branched on as well
   */
  public ComponentCounter(Formula formula, int[] defined, Effort effort) {
    Formula clauses = Xors.asClauses(formula);
    boolean[] counted = new boolean[clauses.variables() + 1];
    for (int variable : formula.projection()) {
      counted[variable] = true;
    }
    boolean[] branchable = counted.clone();
    for (int variable : defined) {
      branchable[variable] = true;
    }
    search = new ComponentSearch(clauses, effort);
    splitter = new ComponentSplitter(clauses, search, counted);
    branching = new Branching(clauses, search, splitter, branchable);
    model = new int[counted.length];
  }

  public long steps() {
    return search.steps() + splitter.steps;
  }

  /** Whether the formula is too deep or too large for any budget. */
  public boolean hasGivenUp() {
    return givenUp;
  }

  /**
   * The count without the multiplier, or nothing if it takes more than {@code budget} more steps.
   */
  public Optional<BigInteger> count(long budget, StopSignal signal) {
    if (givenUp || budget <= 0) {
      return Optional.empty();
    }
    stop = signal;
    deadline = steps() + budget;
    search.leaveTo(0);
    return Optional.ofNullable(countIfSatisfiable(splitter.root(), 0));
  }

  /** Counts what is left of a component under the assumptions, which may have refuted it. */
  private @Nullable BigInteger countIfSatisfiable(Component component, int depth) {
    if (!search.settle()) {
      return BigInteger.ZERO;
    }
    Verdict verdict = search.solve(component.variables(), deadline - steps(), stop);
    if (verdict != Verdict.SATISFIABLE) {
      return verdict == Verdict.UNSATISFIABLE ? BigInteger.ZERO : null;
    }
    for (int variable : component.variables()) {
      model[variable] = Literals.of(variable, search.isTrue(2 * variable));
    }
    return multiplyParts(component, depth);
  }

  /**
   * The parts leave out the variables that are implied now. They are counted right only while those
   * stay implied, which {@link ComponentSearch} promises.
   */
  private @Nullable BigInteger multiplyParts(Component component, int depth) {
    search.settle();
    List<Component> parts = splitter.split(component);
    BigInteger product = BigInteger.ONE.shiftLeft(splitter.freeVariables);
    for (Component part : parts) {
      BigInteger count = cache.get(part.key());
      if (count == null) {
        count = branch(part, depth + 1);
        if (count == null) {
          return null;
        }
        cache.put(part.key(), count);
        bytes += BYTES_PER_ENTRY + part.key().size() + count.bitLength() / 8;
      }
      product = product.multiply(count);
    }
    return product;
  }

  /** The model at hand vouches for the first branch; only the second needs a search. */
  private @Nullable BigInteger branch(Component component, int depth) {
    stop.check();
    givenUp = depth > MAX_DEPTH || bytes > MAX_BYTES;
    if (givenUp || steps() >= deadline) {
      return null;
    }
    long held = 6L * (component.variables().length + component.clauses().length);
    bytes += held;
    int assumed = search.depth();
    int literal = model[branching.choose(component)];
    search.branch(literal);
    BigInteger first = multiplyParts(component, depth);
    search.leaveTo(assumed);
    BigInteger second = null;
    if (first != null) {
      search.branch(literal ^ 1);
      second = countIfSatisfiable(component, depth);
      search.leaveTo(assumed);
    }
    bytes -= held;
    return first == null || second == null ? null : first.add(second);
  }
}
