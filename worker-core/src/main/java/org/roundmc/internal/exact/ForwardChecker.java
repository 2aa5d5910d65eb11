package org.roundmc.internal.exact;

import static org.roundmc.internal.exact.Domains.NONE;
import static org.roundmc.internal.exact.Implications.NOT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
 * <p>It branches on hidden variables too, and so must keep the projections that it has met. If it
 * meets the same ones over and over, it starts again with the counted variables first: the hidden
 * ones then only serve to find a model, which vouches for one branch of each counted variable.
 */
final class ForwardChecker implements Worker {
  private static final int NODES_BETWEEN_POLLS = 256;

  /** A node, and how the search came to be there. */
  private static final class Level {
    final Domains.Node node;

    /** The negations of the literals that are finished here, and the decision that is not. */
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
  private final long nearModel;
  private final long farFromModel;
  private final long bearableRepeats;
  private final @Nullable DomainLookahead lookahead;
  private final List<Level> levels = new ArrayList<>();
  private final IntList freeAndWeighted = new IntList();
  private final Tally sum;
  private final Tally leaf;
  private Branch branch = Branch.ROOT;
  private int free;
  private double done;
  private long leaves;
  private long sinceModel;

  /** Null without hidden variables, and once the counted ones come first. */
  private @Nullable Projections projections;

  /** How often it has met a projection again. */
  private long repeats;

  /** Once the counted variables come first: the levels whose decisions are on them. */
  private int vouched;

  /** Below 0 once the branch is counted. */
  private int depth;

  ForwardChecker(Formula source, Implications formula, Effort effort) {
    this.formula = formula;
    domains = new Domains(formula);
    numbers = new Arithmetic(source, new long[0], effort);
    projected = source.projection().length < source.variables();
    nearModel = effort.get(Budget.NEAR_A_MODEL);
    farFromModel = effort.get(Budget.FAR_FROM_A_MODEL);
    bearableRepeats = effort.get(Budget.REPEATS);
    projections = projected ? new Projections(formula, effort.get(Budget.PROJECTION_WORDS)) : null;
    double length = Arrays.stream(formula.clauses).mapToInt(c -> c.length).average().orElse(0);
    lookahead =
        length <= (double) effort.get(Budget.LOOKAHEAD_LENGTH)
            ? new DomainLookahead(formula, domains)
            : null;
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

  /** How often it has added to the sum. */
  long leaves() {
    return leaves;
  }

  boolean isProjected() {
    return projected;
  }

  /** Drops what it was counting. Only without hidden variables do branches' counts add up. */
  void turnTo(Branch next) {
    branch = next;
    sum.set(0);
    done = 0;
    vouched = 0;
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
    for (int nodes = 0; !isDone() && steps() < deadline; nodes++) {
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
    if (projections != null && !level.isNew && !domains.hasOpenCounted(level.node)) {
      domains.operations += projections.operations();
      level.isNew = !projections.contains(level.node);
      if (!level.isNew) {
        sinceModel = 0;
        repeats++;
        leave();
        reconsider(projections);
        return;
      }
    }
    boolean near = sinceModel++ < nearModel && projections != null;
    if (near && branch(level, domains.busiestCounted(level.node), 0.5)) {
      return;
    }
    if (lookahead != null && sinceModel > farFromModel && lookAhead(level, lookahead)) {
      return;
    }
    if (!branch(level, domains.choose(level.node), 1.0 / domains.choices)
        && !branch(level, projected ? domains.busiestCounted(level.node) : busiest(level), 0.5)) {
      takeLeaf(level);
    }
  }

  /** False if it leaves the node as it was. */
  private boolean lookAhead(Level level, DomainLookahead ahead) {
    int known = level.refuted.size();
    int literal = ahead.choose(level.node, level.refuted);
    if (literal == DomainLookahead.REFUTED) {
      leave();
      return true;
    }
    return branch(level, literal, ahead.share()) || level.refuted.size() > known;
  }

  /** Enters the branch that has this part of the tree. False if there is no literal. */
  private boolean branch(Level level, int literal, double part) {
    if (literal == NONE) {
      return false;
    }
    level.decision = literal;
    Level child = enter(++depth, level.share * part);
    level.share -= child.share;
    child.isNew = level.isNew;
    domains.copy(level.node, child.node);
    if (!domains.assign(child.node, literal)) {
      leave();
    }
    return true;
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
      vouched = Math.min(vouched, depth);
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
    leaves++;
    sinceModel = 0;
    if (projections != null) {
      domains.operations += projections.operations();
      projections.add(level.node);
      while (depth > 0 && levels.get(depth - 1).isNew) {
        done += levels.get(depth--).share;
      }
      leave();
      reconsider(projections);
      return;
    }
    if (projected) {
      retrace(level.node.bits.clone());
    }
    leave();
  }

  /** Starts again with the counted variables first, if keeping projections no longer pays. */
  private void reconsider(Projections kept) {
    long bearable = bearableRepeats * (kept.size() + bearableRepeats);
    if (!isDone() && (kept.isFull() || repeats > bearable)) {
      projections = null;
      turnTo(branch);
    }
  }

  /** Takes back the search for this model, and goes down to it by the counted variables alone. */
  private void retrace(long[] model) {
    for (; depth > vouched; depth--) {
      levels.get(depth - 1).share += levels.get(depth).share;
    }
    for (Level level = levels.get(depth); ; level = levels.get(depth)) {
      int literal = domains.busiestCounted(level.node);
      if (literal == NONE) {
        vouched = depth;
        return;
      }
      branch(level, Implications.has(model, literal) ? literal ^ NOT : literal, 0.5);
    }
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
