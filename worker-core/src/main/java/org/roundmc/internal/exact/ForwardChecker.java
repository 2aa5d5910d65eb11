package org.roundmc.internal.exact;

import static org.roundmc.internal.exact.Domains.NONE;
import static org.roundmc.internal.exact.Implications.NOT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Worker;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * Counts exactly by backtracking with forward checking (Haralick and Elliott, 1980). It learns no
 * clause and keeps no cache. But where nearly all clauses are binary, as with one-hot groups, one
 * operation propagates 64 of them, and a node takes about a microsecond.
 *
 * <p>It branches on hidden variables too, and so must keep the projections that it has met.
 */
final class ForwardChecker implements Worker {
  private static final int NODES_BETWEEN_POLLS = 256;

  /** A node, and how the search came to be there. */
  private static final class Level {
    final Domains.Node node;

    /** The negations of the decisions that are finished here, and the one that is not. */
    final IntList refuted = new IntList(4);

    int decision;

    /** Of the tree, without that decision's part. */
    double share;

    long start;

    /** All counted variables have values, which no model so far has had. */
    boolean isNew;

    /** Of the literals that are true, if {@code weighed}. Most nodes have no model to need it. */
    final Tally weight;

    boolean weighed;

    Level(Domains.Node node, Tally weight) {
      this.node = node;
      this.weight = weight;
    }
  }

  private final Implications formula;
  private final Domains domains;
  private final Arithmetic numbers;
  private final boolean projected;
  private final long mostProjections;
  private final List<Level> levels = new ArrayList<>();
  private final Set<BitSet> projections = new HashSet<>();
  private final IntList freeAndWeighted = new IntList();
  private final Tally sum;
  private final Tally leaf;
  private Branch branch = Branch.ROOT;
  private int free;
  private double done;

  /** Below 0 once the branch is counted. */
  private int depth;

  ForwardChecker(Formula source, Implications formula, Effort effort) {
    this.formula = formula;
    domains = new Domains(formula);
    numbers = new Arithmetic(source, new long[0], effort);
    projected = source.projection().length < source.variables();
    mostProjections = effort.get(Budget.LISTED_MODELS);
    sum = numbers.zero();
    leaf = numbers.zero();
    turnTo(Branch.ROOT);
  }

  @Override
  public long steps() {
    return domains.operations / Meter.OPERATIONS_PER_STEP;
  }

  boolean isDone() {
    return depth < 0;
  }

  /** The count of the part of the branch that is finished. */
  BigInteger sum() {
    return sum.value();
  }

  /** That part's share of the tree. */
  double done() {
    return done;
  }

  boolean isProjected() {
    return projected;
  }

  /** Whether it keeps as many projections as it may, and so can go no further. */
  boolean isFull() {
    return projections.size() > mostProjections;
  }

  /** Drops what it was counting. Only without hidden variables do branches' counts add up. */
  void turnTo(Branch next) {
    branch = next;
    sum.set(0);
    done = 0;
    Level root = enter(0, next.share());
    root.isNew = false;
    boolean holds = domains.reset(root.node);
    for (int literal : next.literals()) {
      holds = holds && domains.assume(root.node, formula.placeOf[literal]);
    }
    depth = holds ? 0 : -1;
  }

  /** Takes at least one node, unless it is done. */
  void count(long budget, StopSignal stop) {
    if (!isDone()) {
      expand(levels.get(depth));
    }
    roundOff(Effort.UNLIMITED, budget, stop);
  }

  /** Goes on until the innermost node has had {@code grain} steps, or for {@code budget}. */
  void roundOff(long grain, long budget, StopSignal stop) {
    long deadline = steps() + budget;
    for (int nodes = 0; !isDone() && !isFull() && steps() < deadline; nodes++) {
      if (steps() - levels.get(depth).start >= grain) {
        return;
      }
      if (nodes % NODES_BETWEEN_POLLS == 0) {
        stop.check();
      }
      expand(levels.get(depth));
    }
  }

  Branch.Rest rest() {
    List<Branch> open = new ArrayList<>();
    List<Integer> path = new ArrayList<>(branch.literals());
    for (int d = 0; d <= depth; d++) {
      Level level = levels.get(d);
      for (int place : level.refuted.toArray()) {
        path.add(formula.literalAt[place]);
      }
      List<Integer> literals = new ArrayList<>(path);
      if (d < depth) {
        literals.add(formula.literalAt[level.decision ^ NOT]);
        path.add(formula.literalAt[level.decision]);
      }
      open.add(new Branch(literals, level.share));
    }
    return new Branch.Rest(sum(), open);
  }

  private void expand(Level level) {
    if (projected && !level.isNew && firstOpenCounted(level) == NONE) {
      level.isNew = !projections.contains(projection(level));
      if (!level.isNew) {
        leave();
        return;
      }
    }
    int literal = domains.choose(level.node);
    int choices = literal == NONE ? 2 : domains.choices;
    if (literal == NONE) {
      literal = projected ? firstOpenCounted(level) : busiest(level);
    }
    if (literal == NONE) {
      takeLeaf(level);
      return;
    }
    level.decision = literal;
    Level child = enter(++depth, level.share / choices);
    level.share -= child.share;
    child.isNew = level.isNew;
    domains.copy(level.node, child.node);
    if (!domains.assign(child.node, literal)) {
      leave();
    }
  }

  private Level enter(int at, double share) {
    if (at == levels.size()) {
      levels.add(new Level(new Domains.Node(formula), numbers.zero()));
    }
    Level level = levels.get(at);
    level.refuted.clear();
    level.share = share;
    level.start = steps();
    level.weighed = false;
    return level;
  }

  /** Goes on from a finished node to the next that propagation does not refute. */
  private void leave() {
    Level level = levels.get(depth);
    do {
      done += level.share;
      if (--depth < 0) {
        return;
      }
      level = levels.get(depth);
      level.refuted.add(level.decision ^ NOT);
      level.weighed = false;
    } while (!domains.assign(level.node, level.decision ^ NOT));
  }

  /** Any binary clauses that are left are on hidden variables, and have a model. */
  private void takeLeaf(Level level) {
    leaf.setPowerOfTwo(free);
    if (numbers.hasWeights) {
      leaf.multiply(weigh());
      for (int i = 0; i < freeAndWeighted.size(); i++) {
        multiply(leaf, numbers.ofFree(freeAndWeighted.get(i)));
      }
    }
    sum.add(leaf);
    if (projected) {
      projections.add(projection(level));
      while (depth > 0 && levels.get(depth - 1).isNew) {
        done += levels.get(depth--).share;
      }
    }
    leave();
  }

  /** The variable in most binary clauses. If there is none, it has noted the free ones. */
  private int busiest(Level level) {
    long[] bits = level.node.bits;
    int best = NONE;
    int most = 2;
    free = 0;
    freeAndWeighted.clear();
    for (int w = 0; w < formula.literalWords; w += 2) {
      for (long open = ~(bits[w] | bits[w + 1]); open != 0; open &= open - 1) {
        int place = 64 * w + Long.numberOfTrailingZeros(open);
        int reach = domains.reach(level.node, place) + domains.reach(level.node, place ^ NOT);
        if (reach > most) {
          most = reach;
          best = place;
        } else if (Implications.has(formula.weighted, place)) {
          freeAndWeighted.add(formula.literalAt[place] >> 1);
        } else {
          free++;
        }
      }
    }
    domains.operations += 10 + formula.literalWords;
    return best;
  }

  private int firstOpenCounted(Level level) {
    long[] bits = level.node.bits;
    domains.operations += formula.literalWords / 2;
    for (int w = 0; w < formula.literalWords; w += 2) {
      long open = formula.counted[w] & ~(bits[w] | bits[w + 1]);
      if (open != 0) {
        return 64 * w + Long.numberOfTrailingZeros(open);
      }
    }
    return NONE;
  }

  private BitSet projection(Level level) {
    BitSet values = new BitSet();
    int next = 0;
    for (int w = 0; w < formula.literalWords; w += 2) {
      for (long left = formula.counted[w]; left != 0; left &= left - 1) {
        values.set(next++, (level.node.bits[w] & left & -left) != 0);
      }
    }
    domains.operations += 60 + 3L * next;
    return values;
  }

  /** The weight of the literals that are true at the innermost node. */
  private Tally weigh() {
    int first = depth;
    while (first > 0 && !levels.get(first - 1).weighed) {
      first--;
    }
    for (int d = first; d <= depth; d++) {
      Level level = levels.get(d);
      if (d == 0) {
        level.weight.set(1);
      } else {
        level.weight.set(levels.get(d - 1).weight);
      }
      for (int w = 0; w < formula.literalWords; w++) {
        long known = d == 0 ? 0 : levels.get(d - 1).node.bits[w];
        long lost = level.node.bits[w] & ~known & formula.weighted[w];
        for (; lost != 0; lost &= lost - 1) {
          int falsified = formula.literalAt[64 * w + Long.numberOfTrailingZeros(lost)];
          multiply(level.weight, numbers.ofLiteral(falsified ^ 1));
        }
      }
      domains.operations += formula.literalWords;
      level.weighed = true;
    }
    return levels.get(depth).weight;
  }

  private void multiply(Tally product, Tally factor) {
    product.multiply(factor);
    domains.operations += Arithmetic.OPERATIONS + product.words() / 2;
  }
}
