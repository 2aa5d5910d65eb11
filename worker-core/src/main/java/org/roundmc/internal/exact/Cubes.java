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
import java.util.function.Supplier;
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

  private final TaskQueue queue;
  private final Pool<ComponentCounter> pool;
  private final Supplier<Tally> fresh;
  private final Effort effort;
  private final Listener listener;
  private final Map<Piece, Node> nodes = new HashMap<>();

  /** The latest first: small pieces fill the caches that large ones need. */
  private final Deque<Piece> unstarted = new ArrayDeque<>();

  private final Node root = new Node(-1);
  private int running;
  private int ended;
  private double done;

  private static final class Node {
    final List<Node> waiting = new ArrayList<>(1);
    final int cause;
    @Nullable Remainder remainder;
    @Nullable Tally count;
    int missing;

    /** The share of the whole that this piece stands for. */
    double share;

    Node(int cause) {
      this.cause = cause;
    }
  }

  /** The counter is any of the job's, and only lends its arithmetic. */
  public Cubes(
      TaskQueue queue,
      Pool<ComponentCounter> pool,
      ComponentCounter counter,
      Effort effort,
      Listener listener) {
    this.queue = queue;
    this.pool = pool;
    this.effort = effort;
    this.listener = listener;
    fresh = counter::newTally;
  }

  /** Queues the first tasks. Their results queue the others. */
  public void start(Remainder whole) {
    root.share = 1;
    expand(root, whole, -1);
    feed();
  }

  public Optional<BigInteger> count() {
    return Optional.ofNullable(root.count).map(Tally::value);
  }

  /** As rough as {@link ComponentCounter#fractionDone}. */
  public double fractionDone() {
    return Math.min(1, done);
  }

  private void feed() {
    int cores = queue.cores();
    int wanted = cores == 1 ? 1 : QUEUED_PER_CORE * cores;
    // On Spark each batch is a job, so tasks leave in groups.
    if (wanted - running < Math.max(1, cores / 8)) {
      return;
    }
    List<Piece> pieces = new ArrayList<>();
    while (running + pieces.size() < wanted && !unstarted.isEmpty()) {
      Piece piece = unstarted.pop();
      Node node = node(piece);
      listener
          .recall(piece)
          .ifPresentOrElse(known -> expand(node, known, -1), () -> pieces.add(piece));
    }
    running += pieces.size();
    long budget = budget(cores);
    queue.add(
        pool, pieces.stream().map(piece -> new PieceTask(piece, budget)).toList(), this::accept);
  }

  /** Short while cores go hungry, as long as the driver keeps up; and otherwise long. */
  private long budget(int cores) {
    long longest = effort.get(Budget.LONGEST_TASK);
    long usual = effort.get(Budget.PIECE) * (1 + Math.min(running, cores) / TASKS_PER_BUDGET);
    return cores == 1
        ? longest
        : Math.min(longest, usual * (1 + Math.min(MOST_BACKLOG, unstarted.size() / cores)));
  }

  private void accept(PieceTask task, Finished<Remainder> result) {
    running--;
    Node node = node(task.piece());
    listener.taskEnded(task.piece(), result, ended, node.cause);
    expand(node, result.result(), ended++);
    feed();
  }

  private void expand(Node node, Remainder remainder, int cause) {
    node.remainder = remainder;
    double share = node.share;
    for (Piece piece : remainder.pieces()) {
      Node part = nodes.get(piece);
      if (part == null) {
        part = new Node(cause);
        part.share = share /= 2;
        nodes.put(piece, part);
        unstarted.push(piece);
      }
      if (part.count == null) {
        part.waiting.add(node);
        node.missing++;
      }
    }
    done += share;
    settle(node);
  }

  /** Without recursion, since pieces can be nested as deeply as the search. */
  private void settle(Node first) {
    Deque<Node> ready = new ArrayDeque<>(first.missing == 0 ? List.of(first) : List.of());
    while (!ready.isEmpty()) {
      Node node = ready.pop();
      node.count =
          Objects.requireNonNull(node.remainder)
              .value(fresh, piece -> Objects.requireNonNull(node(piece).count));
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
