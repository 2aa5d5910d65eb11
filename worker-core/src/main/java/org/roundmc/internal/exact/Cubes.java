package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.StopSignal;

/**
 * Finishes an exact count on all cores. A piece that outruns its budget comes back as smaller ones,
 * and a piece that several others wait for is counted once. Which tasks there are depends on the
 * cores and on timing; the count does not.
 */
public final class Cubes {
  /** Tasks that are queued for each core, so that none waits for the driver. */
  private static final int QUEUED_PER_CORE = 2;

  /** So many running pieces of the least size take half of the scheduler's time. */
  private static final int TASKS_PER_BUDGET = 60;

  /** The driver may cut pieces for so many of the least tasks, and a tenth of one core's time. */
  private static final int FIRST_CUTS = 5;

  private static final int TIME_PER_CUT = 10;

  /** Estimates of steps are about so many bits too hopeful. */
  private static final int HOPE = 2;

  /** Pieces grow with the tasks that wait for each core, up to so many. */
  private static final int MOST_BACKLOG = 7;

  /** Busy cores cut pieces only to keep the claim and the journal fresh; each cut costs work. */
  private static final int REPORTS_PER_DOUBLING = 10;

  /** Reviewing so many open pieces costs the driver less than a task does. */
  private static final int REVIEWED_PER_TASK = 100;

  /** Hears of finished work, on the queue's thread. */
  public interface Listener {
    /** What an earlier run found for a piece. */
    Optional<Remainder> recall(Piece piece);

    /**
     * A task has ended.
     *
     * @param number of this task, from 0 in the order of ending
     * @param cause the number of the task that named its piece, or −1
     */
    void taskEnded(Piece piece, Finished<Remainder> done, int number, int cause);
  }

  private final Pool<ComponentCounter> pool;
  private final Arithmetic numbers;
  private final Growth growth;
  private final Effort effort;
  private final Listener listener;
  private final StopSignal stop;
  private final Map<Piece, Node> nodes = new HashMap<>();

  /** The latest first: small pieces fill the caches that large ones need. */
  private final Deque<Node> unstarted = new ArrayDeque<>();

  /** Those that wait for their pieces, the outer ones first. */
  private final List<Node> open = new ArrayList<>();

  private final Node root = new Node(null, -1, null);
  private int running;
  private int ended;
  private int nextReview;
  private long cutting;

  private static final class Node {
    final List<Node> waiting = new ArrayList<>(1);
    final int cause;
    @Nullable Remainder remainder;
    @Nullable Tally count;
    int missing;

    /** Null for a branch that has not begun. */
    @Nullable Outlook outlook;

    /** The one that named it first, and is charged its steps. To others it is as if cached. */
    final @Nullable Node parent;

    /** Null for the root. */
    final @Nullable Piece piece;

    /** About the binary logarithm of its steps. */
    double difficulty;

    Node(@Nullable Piece piece, int cause, @Nullable Node parent) {
      this.piece = piece;
      this.cause = cause;
      this.parent = parent;
    }
  }

  /** The counter is an idle one of the job's, and only lends its arithmetic and its growth. */
  public Cubes(
      Remainder whole,
      Pool<ComponentCounter> pool,
      ComponentCounter counter,
      Effort effort,
      Listener listener,
      StopSignal stop) {
    this.stop = stop;
    this.pool = pool;
    this.effort = effort;
    this.listener = listener;
    numbers = counter.arithmetic();
    growth = counter.growth().copy();
    expand(root, whole, -1);
    rate(root, whole, Log2.of(1 + outlook().steps()));
  }

  /** Queues the first tasks. Their results queue the others. */
  public void start(TaskQueue queue) {
    feed(queue);
  }

  public Optional<BigInteger> count() {
    return Optional.ofNullable(root.count).map(Tally::value);
  }

  /** Of the whole, as of the tasks that have ended. */
  Outlook outlook() {
    return Objects.requireNonNull(root.outlook);
  }

  private void feed(TaskQueue queue) {
    int cores = queue.cores();
    int wanted = cores == 1 ? 1 : QUEUED_PER_CORE * cores;
    cutLargest(wanted - running, cores);
    // Each batch costs the driver work, so tasks leave in groups.
    if (wanted - running < Math.max(1, cores / 8)) {
      return;
    }
    List<Piece> pieces = new ArrayList<>();
    while (running + pieces.size() < wanted && !unstarted.isEmpty()) {
      pieces.add(Objects.requireNonNull(unstarted.pop().piece));
    }
    running += pieces.size();
    long budget = budget(cores);
    queue.add(
        pool,
        pieces.stream().map(piece -> new PieceTask(piece, budget, patience(piece, cores))).toList(),
        (task, result) -> {
          running--;
          accept(task.piece(), result, false);
          feed(queue);
        });
  }

  /**
   * A task leaves pieces of which the largest is half of it, so a thousand cores would wait for ten
   * rounds of tasks. The driver halves the large ones itself, which takes one branching each.
   */
  private void cutLargest(int wanted, int cores) {
    double worthCutting = Log2.of((double) usualBudget(cores)) - HOPE;
    while (!unstarted.isEmpty() && unstarted.size() < wanted) {
      long allowance =
          FIRST_CUTS * effort.get(Budget.PIECE)
              + outlook().spent() / cores / TIME_PER_CUT
              - cutting;
      Node largest = Collections.max(unstarted, Comparator.comparingDouble(n -> n.difficulty));
      if (allowance <= 0 || largest.difficulty < worthCutting) {
        return;
      }
      unstarted.remove(largest);
      Piece piece = Objects.requireNonNull(largest.piece);
      Finished<Remainder> cut = pool.run(new PieceTask(piece, 0, allowance), stop);
      cutting += cut.steps();
      accept(piece, cut, true);
    }
  }

  private long usualBudget(int busy) {
    return effort.get(Budget.PIECE) * (1 + busy / TASKS_PER_BUDGET);
  }

  /** Short while cores go hungry, as long as the driver keeps up; and otherwise longer. */
  private long budget(int cores) {
    long usual = usualBudget(Math.min(running, cores));
    int backlog = cores == 1 ? MOST_BACKLOG : Math.min(MOST_BACKLOG, unstarted.size() / cores);
    long share = outlook().spent() / REPORTS_PER_DOUBLING / cores / MOST_BACKLOG * backlog;
    return Math.min(effort.get(Budget.LONGEST_TASK), Math.max(usual * (1 + backlog), share));
  }

  /** A search for a model that is split is partly done twice, which only idle cores make up for. */
  private long patience(Piece piece, int cores) {
    if (cores > 1 && unstarted.isEmpty()) {
      return effort.get(Budget.UNSPLIT);
    }
    double growing = Math.scalb((double) effort.get(Budget.LONGEST_TASK), piece.branch().length);
    return (long) Math.min(growing, (double) Effort.UNLIMITED);
  }

  private void accept(Piece piece, Finished<Remainder> done, boolean justCut) {
    Node node = node(piece);
    listener.taskEnded(piece, done, ended, node.cause);
    expand(node, done.result(), ended++);
    if (node.count == null) {
      review(node);
      double measured = Log2.of(1 + Objects.requireNonNull(node.outlook).steps());
      rate(node, done.result(), justCut ? node.difficulty : measured);
    }
  }

  /** Steps are taken to grow exponentially with a piece's variables. */
  private void rate(Node node, Remainder left, double difficulty) {
    List<Piece> pieces = left.pieces();
    int whole =
        node.piece != null
            ? node.piece.size()
            : pieces.stream().mapToInt(Piece::size).max().orElse(1);
    for (Piece piece : pieces) {
      // Without a witness, a cut would begin with a search that has no budget.
      node(piece).difficulty =
          piece.witness() == null ? 0 : difficulty * piece.size() / Math.max(1, whole);
    }
  }

  /** Takes in a result, and all that an earlier run found for its pieces. */
  private void expand(Node first, Remainder remainder, int cause) {
    first.remainder = remainder;
    Deque<Node> known = new ArrayDeque<>(List.of(first));
    while (!known.isEmpty()) {
      Node node = known.pop();
      open.add(node);
      for (Piece piece : Objects.requireNonNull(node.remainder).pieces()) {
        Node part = nodes.get(piece);
        if (part == null) {
          part = new Node(piece, node == first ? cause : -1, node);
          part.outlook = piece.outlook();
          if (part.outlook == null && piece.branch().length == 0) {
            part.outlook = numbers.unbegun(piece.component(), null);
          }
          nodes.put(piece, part);
          part.remainder = listener.recall(piece).orElse(null);
          if (part.remainder == null) {
            unstarted.push(part);
          } else {
            known.push(part);
          }
        }
        if (part.count == null) {
          part.waiting.add(node);
          node.missing++;
        }
      }
      settle(node);
    }
    if (ended >= nextReview || root.count != null) {
      review();
    }
  }

  /** Inner pieces first. One that is shared may be a review behind, which only understates it. */
  private void review() {
    open.removeIf(node -> node.count != null);
    for (int i = open.size() - 1; i >= 0; i--) {
      review(open.get(i));
    }
    nextReview = ended + open.size() / REVIEWED_PER_TASK;
  }

  private void review(Node node) {
    node.outlook =
        Objects.requireNonNull(node.remainder)
            .outlook(
                numbers.zero(), piece -> outlook(node(piece), node), growth, node.missing == 0);
  }

  private static @Nullable Outlook outlook(Node part, Node asker) {
    return part.outlook == null || part.parent == asker
        ? part.outlook
        : part.outlook.withSteps(0, 0);
  }

  /** Without recursion, since pieces can be nested as deeply as the search. */
  private void settle(Node first) {
    Deque<Node> ready = new ArrayDeque<>(first.missing == 0 ? List.of(first) : List.of());
    while (!ready.isEmpty()) {
      Node node = ready.pop();
      node.count =
          Objects.requireNonNull(node.remainder)
              .value(numbers::zero, piece -> Objects.requireNonNull(node(piece).count));
      review(node);
      node.remainder = null;
      for (Node parent : node.waiting) {
        if (--parent.missing == 0) {
          ready.push(parent);
        }
      }
      node.waiting.clear();
    }
  }

  private Node node(Piece piece) {
    return Objects.requireNonNull(nodes.get(piece));
  }
}
