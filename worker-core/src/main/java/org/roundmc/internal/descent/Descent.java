package org.roundmc.internal.descent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.Xoshiro;

/**
 * Goes down the search tree with a population of nodes (Knuth, 1975; Rubinstein, 2013), but depth
 * first, so that it needs the memory of one. Each child is kept with some chance, and its weight
 * divided by that. So the sum over the leaves has the count as its mean, whatever the chances are.
 */
final class Descent {
  /** Chances are multiples of one over this, which a draw meets exactly. */
  private static final long CERTAIN = 1L << 32;

  /** After so many times its steps, it only follows the path that it is on to its end. */
  private static final int OVERRUN = 4;

  /** The open variables among which it looks for a branch. */
  private static final int WINDOW = 512;

  /**
   * How far a branch's chance rests on its weight alone, in case the beliefs are sure and wrong.
   */
  private static final double DEFENCE = 0.1;

  private static final int OPERATIONS_PER_NODE = 150;

  /** A child that was kept. Weights are logarithms. */
  private static final class Node {
    /** Null at the root. */
    @Nullable Node parent;

    int literal;

    /** One over the chance of getting here. */
    double weight;

    /** That, times the share of all models that seem to lie below. */
    double mass;

    /** By how much the strata on the way have outgrown those of earlier descents. */
    double surplus;

    /** Its part of the population. */
    double copies;

    @Nullable BitSet witness;
    int depth;
    int stratum = -1;

    /** Once it is entered: where the trail and the beliefs stand, and the first open variable. */
    int trail;

    int mark;
    int cursor;
    int assigned;
  }

  private final Tree tree;
  private final Trail trail;
  private final Beliefs beliefs;
  private final DescentTask task;
  private final StopSignal stop;
  private final Xoshiro random;
  private final @Nullable Voucher voucher;
  private final Deque<Node> waiting = new ArrayDeque<>();
  private final Strata strata = Strata.empty();
  private final long operationsBefore;
  private final int open;
  private long operations;
  private double sum = Log2.ZERO;
  private double seen = Log2.ZERO;
  private boolean whole = true;
  private boolean cut;

  Descent(
      Tree tree, Trail trail, Beliefs beliefs, DescentTask task, Effort effort, StopSignal stop) {
    this.tree = tree;
    this.trail = trail;
    this.beliefs = beliefs;
    this.task = task;
    this.stop = stop;
    random = new Xoshiro("descent", task.seed(), task.rule().number, task.number());
    boolean solving = task.rule() == Rule.VOUCHED || tree.needsSolver();
    voucher = solving ? new Voucher(tree, effort, OVERRUN * task.steps(), stop) : null;
    operationsBefore = trail.operations + beliefs.operations;
    open = tree.branchable.length - visibleSince(0);
  }

  long steps() {
    long all = operations + trail.operations + beliefs.operations - operationsBefore;
    return all / Meter.OPERATIONS_PER_STEP + (voucher == null ? 0 : voucher.steps());
  }

  Finding run() {
    Node root = new Node();
    root.copies = task.population();
    root.trail = trail.literals.size();
    root.mark = beliefs.mark();
    try {
      root.witness = task.rule() == Rule.VOUCHED ? solver().model() : null;
      if (task.rule() != Rule.VOUCHED || root.witness != null) {
        expand(root);
      }
      while (!waiting.isEmpty()) {
        stop.check();
        Node node = waiting.pop();
        if (steps() > OVERRUN * task.steps() && !waiting.isEmpty()) {
          waiting.clear();
          cut = true;
        }
        if (enter(node)) {
          expand(node);
        }
      }
    } finally {
      returnTo(root);
    }
    boolean fair = !cut && (voucher == null || !voucher.gaveUp());
    return new Finding(sum, seen, fair, fair && whole, steps(), strata);
  }

  private void returnTo(Node node) {
    trail.takeBackTo(node.trail);
    beliefs.takeBackTo(node.mark);
  }

  /** False if propagation refutes it. */
  private boolean enter(Node node) {
    Node parent = Objects.requireNonNull(node.parent);
    returnTo(parent);
    if (!trail.decide(node.literal)) {
      return false;
    }
    if (voucher != null) {
      voucher.decide(parent.depth, node.literal);
    }
    beliefs.absorb(parent.trail);
    node.depth = parent.depth + 1;
    node.trail = trail.literals.size();
    node.mark = beliefs.mark();
    node.cursor = parent.cursor;
    node.assigned = parent.assigned + visibleSince(parent.trail);
    node.stratum = parent.stratum;
    node.surplus = parent.surplus;
    return true;
  }

  private void expand(Node node) {
    operations += OPERATIONS_PER_NODE;
    int variable = choose(node);
    if (variable != 0) {
      double level = (Strata.COUNT - 1.0) * node.assigned / open;
      reach(node, (int) level);
      keepSome(node, branches(variable), copies(node, level));
    } else if (voucher == null || node.witness != null || voucher.model() != null) {
      reach(node, Strata.COUNT - 1);
      double models = weightOfLeaf();
      sum = Log2.sum(sum, node.weight + models);
      seen = Log2.sum(seen, models);
    }
  }

  /** A variable to branch on, or 0 if all that are open are free. */
  private int choose(Node node) {
    int best = 0;
    double bestScore = Double.NEGATIVE_INFINITY;
    int at = node.cursor;
    for (int left = WINDOW; at < tree.branchable.length && left > 0; at++) {
      int variable = tree.branchable[at];
      if (trail.value[2 * variable] != 0
          || (beliefs.isFree(variable) && !tree.inXor.get(variable))) {
        node.cursor += at == node.cursor ? 1 : 0;
        continue;
      }
      left--;
      operations += 3;
      double score = beliefs.score(variable);
      if (best == 0 || score > bestScore) {
        best = variable;
        bestScore = score;
      }
    }
    operations += at - node.cursor;
    return best;
  }

  /** Literals of which each model has just one: the values of its digit, or its own two. */
  private int[] branches(int variable) {
    int[] both = {2 * variable, 2 * variable + 1};
    int digit = tree.factors.digit[variable];
    if (digit == Factors.NONE || asksSolver(variable)) {
      return both;
    }
    IntList values = new IntList();
    for (int literal : tree.factors.literals(digit)) {
      if (trail.value[literal] == 0) {
        if (!tree.visible.get(literal >> 1)) {
          return both;
        }
        values.add(literal);
      }
    }
    return values.toArray();
  }

  private void reach(Node node, int stratum) {
    while (node.stratum < stratum) {
      int next = ++node.stratum;
      operations += 40;
      strata.add(next, node.mass);
      if (task.strata().isReached(next)) {
        node.surplus = Math.max(node.surplus, strata.at(next) - task.strata().at(next));
      }
    }
  }

  /** How many paths should go on from it: as many as its mass is of the whole level's. */
  private double copies(Node node, double level) {
    if (!task.strata().isReached((int) level + 1)) {
      return Math.max(1, node.copies);
    }
    double share = node.mass - task.strata().between(level) - node.surplus;
    double copies = task.population() * StrictMath.pow(2, Math.min(0, share));
    // Each lot that is cast adds noise, so a little too much or too little is let be.
    return copies > 0.5 && copies < 2 ? 1 : copies;
  }

  /** One draw serves all children, so that about as many are kept as there are copies. */
  private void keepSome(Node node, int[] literals, double copies) {
    List<Node> children = new ArrayList<>(literals.length);
    double all = 0;
    double alive = 0;
    for (int literal : literals) {
      Node child = new Node();
      child.parent = node;
      child.literal = literal;
      child.copies =
          1 / (1 + beliefs.odds(literal ^ 1)) + DEFENCE * tree.share(literal) * 2 / literals.length;
      all += child.copies;
      if (!asksSolver(literal >> 1) || survives(node, child)) {
        alive += child.copies;
        children.add(child);
      }
    }
    operations += 20L * literals.length;
    long draw = random.nextLong() >>> 32;
    for (Node child : children) {
      double likelihood = child.copies;
      child.copies = copies * likelihood / alive;
      long chance = Math.max(1, (long) Math.ceil(Math.min(1, child.copies) * CERTAIN));
      if (Math.floorMod(draw, CERTAIN) < chance) {
        double gain = chance == CERTAIN ? 0 : Log2.of((double) CERTAIN / (double) chance);
        child.weight = node.weight + gain;
        child.mass = node.mass + gain + Log2.of(likelihood / all);
        waiting.push(child);
      } else {
        whole = false;
      }
      draw -= chance;
    }
  }

  private boolean asksSolver(int variable) {
    return task.rule() == Rule.VOUCHED || tree.inXor.get(variable);
  }

  /** The parent's witness, if it has one, vouches for one of its children. */
  private boolean survives(Node parent, Node child) {
    BitSet witness = parent.witness;
    if (witness != null && witness.get(child.literal >> 1) == ((child.literal & 1) == 0)) {
      child.witness = witness;
      return true;
    }
    solver().decide(parent.depth, child.literal);
    if (witness == null) {
      return solver().propagates();
    }
    child.witness = solver().model();
    return child.witness != null;
  }

  private double weightOfLeaf() {
    double weight = 0;
    for (int v : tree.branchable) {
      int value = trail.value[2 * v];
      weight += value == 0 ? tree.free[v] : tree.weight[Literals.of(v, value > 0)];
    }
    operations += 2L * tree.branchable.length;
    return weight;
  }

  private int visibleSince(int position) {
    int count = 0;
    for (int i = position; i < trail.literals.size(); i++) {
      count += tree.visible.get(trail.literals.get(i) >> 1) ? 1 : 0;
    }
    return count;
  }

  private Voucher solver() {
    return Objects.requireNonNull(voucher);
  }
}
