package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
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

/**
 * Finishes an exact count on all cores. A piece that outruns its budget comes back as smaller ones,
 * and a piece that several others wait for is counted once. Which tasks there are depends on the
 * cores and on timing; the count does not.
 */
public final class Cubes {
  /** Tasks that are queued for each core, so that none waits for the driver. */
  private static final int QUEUED_PER_CORE = 2;

  /** So many running pieces of the least size take a third of the driver's time. */
  private static final int TASKS_PER_BUDGET = 32;

  /** Pieces grow with the tasks that wait for each core, up to so many. */
  private static final int MOST_BACKLOG = 7;

  /** One core cuts pieces only to keep its claim and its journal fresh, and each cut costs work. */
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
  private final Map<Piece, Node> nodes = new HashMap<>();

  /** The latest first: small pieces fill the caches that large ones need. */
  private final Deque<Piece> unstarted = new ArrayDeque<>();

  /** Those that wait for their pieces, the outer ones first. */
  private final List<Node> open = new ArrayList<>();

  private final Node root = new Node(-1, null);
  private int running;
  private int ended;
  private int nextReview;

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

    Node(int cause, @Nullable Node parent) {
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
      Listener listener) {
    this.pool = pool;
    this.effort = effort;
    this.listener = listener;
    numbers = counter.arithmetic();
    growth = counter.growth().copy();
    expand(root, whole, -1);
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
    // On Spark each batch is a job, so tasks leave in groups.
    if (wanted - running < Math.max(1, cores / 8)) {
      return;
    }
    List<Piece> pieces = new ArrayList<>();
    while (running + pieces.size() < wanted && !unstarted.isEmpty()) {
      pieces.add(unstarted.pop());
    }
    running += pieces.size();
    long budget = budget(cores);
    queue.add(
        pool,
        pieces.stream().map(piece -> new PieceTask(piece, budget)).toList(),
        (task, result) -> {
          accept(task, result);
          feed(queue);
        });
  }

  /** Short while cores go hungry, as long as the driver keeps up; and otherwise longer. */
  private long budget(int cores) {
    long longest = effort.get(Budget.LONGEST_TASK);
    long usual = effort.get(Budget.PIECE) * (1 + Math.min(running, cores) / TASKS_PER_BUDGET);
    if (cores == 1) {
      long due = Math.max(usual * (1 + MOST_BACKLOG), outlook().spent() / REPORTS_PER_DOUBLING);
      return Math.min(longest, due);
    }
    return Math.min(longest, usual * (1 + Math.min(MOST_BACKLOG, unstarted.size() / cores)));
  }

  private void accept(PieceTask task, Finished<Remainder> result) {
    running--;
    Node node = node(task.piece());
    listener.taskEnded(task.piece(), result, ended, node.cause);
    expand(node, result.result(), ended++);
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
          part = new Node(node == first ? cause : -1, node);
          part.outlook = piece.outlook();
          if (part.outlook == null && piece.literal() == 0) {
            part.outlook = numbers.unbegun(piece.component(), null);
          }
          nodes.put(piece, part);
          part.remainder = listener.recall(piece).orElse(null);
          if (part.remainder == null) {
            unstarted.push(piece);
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
