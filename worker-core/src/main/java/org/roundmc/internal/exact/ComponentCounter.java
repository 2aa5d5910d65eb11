package org.roundmc.internal.exact;

import static org.roundmc.internal.util.Meter.OPERATIONS_PER_STEP;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.solver.ComponentSearch;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.StopSignal;

/**
 * Counts exactly by branching, splitting into components and caching their counts (Sang et al., SAT
 * 2004). As in d4 (Lagniez and Marquis, IJCAI 2017), a component is entered only once the solver
 * has a model of its branch. So all that surrounds it is satisfiable, and no learnt clause can
 * spoil a cached count.
 *
 * <p>A part leaves out the variables that are assigned when it is made. Its count is right only
 * while they stay so, which is the invariant of {@link ComponentSearch}.
 *
 * <p>A count that runs out of budget, or is stopped, can be taken up where it was.
 */
public final class ComponentCounter implements Worker {
  private static final int STEPS_BETWEEN_POLLS = 20_000;

  private final Incidence formula;
  private final ComponentSearch search;
  private final ComponentStack stack = new ComponentStack();
  private final ComponentSplitter splitter;
  private final Branching branching;
  private final TruthTable table;
  private final ComponentCache cache;
  private final CacheStripe ownStripe;
  private final int tableVariables;
  private final int uncachedVariables;
  private final int unsharedVariables;
  private final List<Frame> frames = new ArrayList<>();
  private final Tally found;
  private final Arithmetic numbers;
  private final long loading;
  private final ComponentKey key = new ComponentKey();
  private final Growth growth = new Growth();
  private long cacheOperations;
  private int height;

  /** Null while it counts the whole formula. */
  private @Nullable Piece current;

  public ComponentCounter(ExactProblem problem, ComponentCache cache, Effort effort) {
    this(problem, cache, effort, Arithmetic.kind(problem.formula(), effort));
  }

  ComponentCounter(
      ExactProblem problem, ComponentCache cache, Effort effort, Supplier<Tally> zero) {
    formula = new Incidence(problem);
    numbers = new Arithmetic(problem.formula(), formula.counted, zero);
    found = numbers.zero();
    search = new ComponentSearch(problem.formula(), effort);
    splitter = new ComponentSplitter(formula, search, stack, numbers);
    branching = new Branching(formula, problem.bonus(), stack, search, effort);
    tableVariables = (int) Math.min(effort.get(Budget.TABLE_VARIABLES), 20);
    uncachedVariables = (int) Math.min(effort.get(Budget.UNCACHED_VARIABLES), tableVariables);
    unsharedVariables = (int) effort.get(Budget.UNSHARED_VARIABLES);
    table = new TruthTable(formula, stack, numbers, tableVariables);
    this.cache = cache;
    ownStripe = cache.newOwnStripe();
    loading = 60L * problem.formula().clauseCount();
  }

  @Override
  public long steps() {
    long operations =
        splitter.operations + branching.operations() + table.operations + cacheOperations;
    return loading + search.steps() + operations / OPERATIONS_PER_STEP;
  }

  /** Of what it is counting. It takes no steps, and changes nothing. */
  Outlook outlook() {
    return height == 0 ? Outlook.ZERO : outlook(0);
  }

  /** Of the node at this depth. The model at hand is one of every branch that was vouched for. */
  private Outlook outlook(int depth) {
    Outlook below = Outlook.ONE;
    for (int i = height - 1; i >= depth; i--) {
      Frame frame = frames.get(i);
      Remainder.Cost cost = cost(i);
      Outlook branch = below.times(Outlook.of(frame.product.log2(), cost.product()));
      int part = i + 1 < height ? stack.after(frame.nextPart) : frame.nextPart;
      for (; part < frame.partsEnd; part = stack.after(part)) {
        branch = branch.times(unbegun(part, frame.nextPart, below));
      }
      if (frame.unvouched) {
        // Nothing tells how long a search for a model will take, except how long it has taken.
        branch = Outlook.ZERO.withSteps(branch.spent(), (double) branch.spent());
      }
      double ratio = growth.ratio(cost.assigned());
      below =
          frame.last
              ? Outlook.of(frame.sum.log2(), cost.sum()).plus(branch, ratio)
              : branch.plus(null, ratio);
    }
    return below;
  }

  /** Each of its variables is taken to cost as much as one of the part that it waits for. */
  private Outlook unbegun(int part, int before, Outlook ofBefore) {
    double size =
        (double) stack.size(part, formula.variables) / stack.size(before, formula.variables);
    return numbers
        .unbegun(stack.copy(part), search::vouchedLiteral)
        .withSteps(0, size * ofBefore.steps());
  }

  private Remainder.Cost cost(int depth) {
    Frame frame = frames.get(depth);
    long end = depth + 1 < height ? frames.get(depth + 1).start : steps();
    return new Remainder.Cost(frame.turn - frame.start, end - frame.turn, frame.assigned);
  }

  /** The count; nothing if it takes more than {@code budget} more steps. */
  public Optional<BigInteger> count(long budget, StopSignal stop) {
    long deadline = steps() + budget;
    if (height == 0 && !begin(budget, stop)) {
      return Optional.empty();
    }
    while (!isDone()) {
      stop.check();
      if (steps() >= deadline) {
        return Optional.empty();
      }
      long pause = Math.min(deadline, steps() + STEPS_BETWEEN_POLLS);
      do {
        advance(frames.get(height - 1), deadline, stop);
      } while (!isDone() && steps() < pause);
    }
    return Optional.of(frames.get(0).product.value());
  }

  /**
   * Goes on until the innermost node has had {@code grain} steps, or for {@code budget}. What is
   * handed over then has no small branches, each of which would cost a task.
   */
  void roundOff(long grain, long budget, StopSignal stop) {
    long deadline = steps() + budget;
    while (!isDone() && steps() < deadline && steps() - frames.get(height - 1).start < grain) {
      stop.check();
      advance(frames.get(height - 1), deadline, stop);
    }
  }

  /** Whether it knows if there is a model. */
  boolean hasBegun() {
    return height > 0;
  }

  /** Before it has begun: takes a model in which bit i is variable i + 1. */
  void adopt(BitSet model) {
    search.adopt(model);
  }

  /** Drops what it was counting, but not what it has learnt, and takes up a piece instead. */
  void turnTo(Piece piece, StopSignal stop) {
    while (search.depth() > 0) {
      search.leave();
    }
    height = 0;
    if (piece.witness() != null) {
      adopt(piece.witness());
    }
    search.vouch(Effort.UNLIMITED, stop);
    search.assumeSatisfiable(piece.context());
    search.vouch(Effort.UNLIMITED, stop);
    stack.restart(piece.component());
    Frame root = push(0, 0);
    root.last = true;
    current = piece;
    // The work on a piece that was handed over whole is in the cache, and still counts.
    root.start -= piece.outlook() == null ? 0 : piece.outlook().spent();
    root.turn = root.start;
    if (search.branch(piece.branch())) {
      split(root, false);
      root.unvouched = piece.branch().length > 0 && root.nextPart < root.partsEnd;
    } else {
      refute(root);
    }
  }

  /**
   * What has been counted, and the pieces that have not. It first goes on until each of those is
   * smaller than what it set out to count. A branch that has no model after so many more steps
   * becomes a piece itself, or two if it was one already.
   */
  public Remainder remainder(long patience, StopSignal stop) {
    if (height == 0 && !begin(Effort.UNLIMITED, stop)) {
      throw new IllegalStateException("no search is too long for an unlimited budget");
    }
    long deadline = steps() + patience;
    while (frames.get(height - 1).unvouched || (height == 1 && !isDone())) {
      Frame top = frames.get(height - 1);
      if (top.unvouched && steps() >= deadline) {
        if (height > 1) {
          break;
        }
        int variable = branching.mostActive(top.nextPart, top.partsEnd);
        if (variable != 0 && current != null) {
          return new Handover(stack, search, numbers).halves(current, variable, cost(0));
        }
        deadline = steps() + 1 + patience;
      }
      advance(top, deadline, stop);
    }
    Handover left = new Handover(stack, search, numbers);
    boolean deeper = true;
    for (int i = 0; deeper; i++) {
      Frame frame = frames.get(i);
      deeper = i + 1 < height && !left.isFull();
      if (frame.unvouched) {
        left.addUnvouched(frame, cost(i));
        break;
      }
      List<Piece> factors = new ArrayList<>();
      int part = deeper ? stack.after(frame.nextPart) : frame.nextPart;
      Outlook below = part < frame.partsEnd ? outlook(i + 1) : Outlook.ONE;
      for (; part < frame.partsEnd; part = stack.after(part)) {
        boolean begun = part == frame.nextPart && i + 1 < height;
        factors.add(left.factor(frame, part, begun ? below : unbegun(part, frame.nextPart, below)));
      }
      left.add(frame, factors, cost(i));
    }
    return left.remainder();
  }

  Growth growth() {
    return growth;
  }

  /** Any thread may use it. */
  Arithmetic arithmetic() {
    return numbers;
  }

  /** Starts on the whole formula; false if the budget ends before it is known to have a model. */
  private boolean begin(long budget, StopSignal stop) {
    Verdict verdict = search.vouch(budget, stop);
    if (verdict == Verdict.OUT_OF_BUDGET) {
      return false;
    }
    Frame root = push(splitter.pushRoot(), 0);
    root.last = true;
    if (verdict == Verdict.SATISFIABLE) {
      split(root, false);
    } else {
      refute(root);
    }
    return true;
  }

  private boolean isDone() {
    Frame root = frames.get(0);
    return height == 1 && !root.unvouched && root.nextPart == root.partsEnd;
  }

  private void advance(Frame frame, long deadline, StopSignal stop) {
    if (frame.unvouched) {
      Verdict verdict = search.vouch(deadline - steps(), stop);
      frame.unvouched = verdict == Verdict.OUT_OF_BUDGET;
      if (verdict == Verdict.UNSATISFIABLE) {
        refute(frame);
      }
    } else if (frame.nextPart < frame.partsEnd) {
      enter(frame);
    } else {
      endBranch(frame);
    }
  }

  /** The model at hand vouches for the first branch; only the second may need a search. */
  private void enter(Frame parent) {
    int part = parent.nextPart;
    if (formula.hasHidden && !stack.meets(part, formula.counted)) {
      // The branch has a model, so a part with nothing to count counts 1.
      found.set(1);
      remember(part, found, steps() - parent.start);
      parent.nextPart = stack.after(part);
      return;
    }
    Frame frame = push(part, parent.partsSince);
    frame.last = false;
    frame.literal = search.vouchedLiteral(branching.choose(part));
    branch(frame);
    frame.assigned = search.assigned() - frame.since;
  }

  private Frame push(int component, int since) {
    if (height == frames.size()) {
      frames.add(new Frame(numbers));
    }
    Frame frame = frames.get(height++);
    frame.component = component;
    frame.since = since;
    frame.start = steps();
    frame.turn = frame.start;
    frame.firstPart = stack.top;
    frame.sum.set(0);
    return frame;
  }

  private void branch(Frame frame) {
    if (search.branch(frame.literal)) {
      split(frame, true);
      frame.unvouched = frame.last && frame.nextPart < frame.partsEnd;
    } else {
      refute(frame);
    }
  }

  /** Multiplies the parts that are known at once, and leaves the others on the stack. */
  private void split(Frame frame, boolean connected) {
    splitter.begin(frame.component, frame.since, connected);
    splitter.takeFreeVariables(frame.product);
    while (!frame.product.isZero()) {
      int part = splitter.nextPart();
      if (part == ComponentSplitter.NONE) {
        break;
      }
      if (countAtOnce(part)) {
        frame.product.multiply(found);
        stack.top = part;
      }
    }
    splitter.end();
    frame.nextPart = frame.firstPart;
    frame.partsEnd = frame.product.isZero() ? frame.firstPart : stack.top;
    frame.partsSince = search.assigned();
  }

  /** Sets {@link #found}, if the cache or a truth table has the answer. */
  private boolean countAtOnce(int part) {
    int size = stack.size(part, tableVariables);
    boolean tiny = size <= uncachedVariables;
    if (!tiny && recall(part)) {
      return true;
    }
    if (size > tableVariables) {
      return false;
    }
    long before = table.operations;
    table.count(part, found);
    if (!tiny) {
      remember(part, found, (table.operations - before) / OPERATIONS_PER_STEP);
    }
    return true;
  }

  private boolean recall(int component) {
    boolean known = stripeOf(component).find(key, found);
    cacheOperations += 40 + stack.after(component) - component + (known ? 4 * found.words() : 0);
    return known;
  }

  private void remember(int component, Tally count, long steps) {
    stripeOf(component).put(key, count, steps);
    cacheOperations += 80 + stack.after(component) - component + 4 * count.words();
  }

  /** Sets {@link #key} too. */
  private CacheStripe stripeOf(int component) {
    key.encode(stack, component);
    return stack.size(component, unsharedVariables) <= unsharedVariables
        ? ownStripe
        : cache.sharedStripe(key);
  }

  private static void refute(Frame frame) {
    frame.product.set(0);
    frame.unvouched = false;
    frame.nextPart = frame.firstPart;
    frame.partsEnd = frame.firstPart;
  }

  private void endBranch(Frame frame) {
    frame.sum.add(frame.product);
    stack.top = frame.firstPart;
    search.leave();
    if (!frame.last) {
      frame.last = true;
      frame.turn = steps();
      frame.literal ^= 1;
      branch(frame);
      return;
    }
    long now = steps();
    growth.learn(frame.turn - frame.start, now - frame.turn, frame.assigned);
    remember(frame.component, frame.sum, now - frame.start);
    Frame parent = frames.get(--height - 1);
    parent.product.multiply(frame.sum);
    parent.nextPart = stack.after(frame.component);
  }
}
