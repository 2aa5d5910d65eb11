package org.roundmc.internal.listing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.util.Literals;

/**
 * Finds a formula's models up to a limit, however long that takes. A search that proves hard is
 * split into cubes while any core lacks one. Which models it finds depends on the cores, but not
 * whether they are fewer than the limit, and then they are all.
 */
public final class SharedListing {
  /** A cube becomes at most 2^this, since its variables are chosen for the whole of it. */
  private static final int MOST_SPLITS = 3;

  /** A cube that goes on gets this part of its steps again, since it may meet another solver. */
  private static final int GROWTH_PART = 8;

  private static final int TURNS_LEFT = 8;

  private final ListingJob job;
  private final Context context;
  private final Pool<Lister> pool;
  private final Lister first;
  private final Set<BitSet> models;
  private final Deque<Open> waiting = new ArrayDeque<>();
  private int running;
  private int ended;
  private long steps;

  /** A cube, the steps that it has had, and the number of the task that it comes from. */
  private record Open(List<Integer> cube, long steps, int cause) {}

  /** Loads one solver. */
  public SharedListing(ListingJob job, Context context) {
    this.job = job;
    this.context = context;
    pool = new Pool<>(job);
    first = job.newWorker();
    pool.add(first);
    models = new LinkedHashSet<>(job.known());
  }

  /** In words, how a listing up to this limit ended. */
  public static String describe(int models, int limit) {
    return (models < limit ? "fewer than " : "at least ") + limit + " models";
  }

  /**
   * Whether a search whose last turn brought it from so many models to so many should stay on its
   * core. Where they come steadily, the formula is only large, and more solvers would fill the
   * heap.
   */
  public static boolean isNearItsEnd(int before, int now, int limit) {
    return now > before && limit - now <= (long) TURNS_LEFT * (now - before);
  }

  /** Some model of all variables, as one phase: bit i is variable i + 1. */
  public static Optional<BitSet> anyModel(Formula formula, Context context) {
    int[] all = IntStream.rangeClosed(1, formula.variables()).toArray();
    return new SharedListing(new ListingJob(formula, all, 1, List.of(), context.effort()), context)
        .run("first model").stream().findFirst();
  }

  /** Runs as a phase of this name, once. It returns all models, or at least the limit. */
  public Set<BitSet> run(String phase) {
    // On one thread the first lister runs every task, and is ahead of those that have ended.
    return context.phase(
        phase,
        () -> Math.max(steps, first.steps()),
        this::list,
        all -> describe(all.size(), job.limit()));
  }

  private Set<BitSet> list() {
    // Most searches end before an engine would have started, or a journal's key been worked out.
    long budget = job.known().isEmpty() ? context.budget(Budget.UNSPLIT) : 0;
    CubeTask.Result glance;
    int before;
    do {
      before = models.size();
      glance = first.list(new CubeTask(List.of(), budget, 1), context.stop());
      models.addAll(glance.models());
    } while (!glance.variables().isEmpty() && isNearItsEnd(before, models.size(), job.limit()));
    steps = first.steps();
    if (!glance.variables().isEmpty()) {
      share();
    }
    return models;
  }

  private void share() {
    CubeNotes notes = new CubeNotes(context.notes(), job);
    Set<BitSet> earlier = new HashSet<>(notes.models());
    models.stream().filter(model -> !earlier.contains(model)).forEach(notes::write);
    models.addAll(earlier);
    open(List.of(), TaskCost.NO_ROUND, notes);
    if (models.size() >= job.limit() || waiting.isEmpty()) {
      return;
    }
    context.listener().tasksStart();
    try (TaskQueue queue = new TaskQueue(context.engine(), context.stop())) {
      feed(queue, notes);
      queue.runUntil(() -> models.size() >= job.limit());
    }
  }

  /** Leaves out what an earlier run finished. */
  private void open(List<Integer> cube, int cause, CubeNotes notes) {
    notes
        .splitOf(cube)
        .ifPresentOrElse(
            variables -> split(cube, variables, cause, notes),
            () -> waiting.add(new Open(cube, 0, cause)));
  }

  private void split(List<Integer> cube, List<Integer> variables, int cause, CubeNotes notes) {
    for (int values = 0; !variables.isEmpty() && values < 1 << variables.size(); values++) {
      List<Integer> part = new ArrayList<>(cube);
      for (int i = 0; i < variables.size(); i++) {
        part.add(Literals.of(variables.get(i), (values >> i & 1) == 1));
      }
      open(part, cause, notes);
    }
  }

  /** One task for each core and no more, so that a cube which goes on finds its solver again. */
  private void feed(TaskQueue queue, CubeNotes notes) {
    int cores = queue.cores();
    int cubes = Math.max(1, running + waiting.size());
    int splits =
        Math.max(1, Math.min(MOST_SPLITS, 31 - Integer.numberOfLeadingZeros(cores / cubes)));
    long budget = 1 + context.budget(Budget.UNSPLIT) / (cubes < cores ? 4 : 1);
    while (running < cores && !waiting.isEmpty()) {
      Open open = waiting.remove();
      running++;
      queue.add(
          pool,
          List.of(new CubeTask(open.cube(), budget + open.steps() / GROWTH_PART, splits)),
          (task, done) -> {
            accept(open, done, queue.cores(), notes);
            feed(queue, notes);
          });
    }
  }

  private void accept(Open open, Finished<CubeTask.Result> done, int cores, CubeNotes notes) {
    running--;
    steps += done.steps();
    int number = ended++;
    context
        .listener()
        .taskEnded(TaskCost.ofPiece(number, open.cause(), done.nanos(), done.steps()));
    done.result().models().stream().filter(models::add).forEach(notes::write);
    List<Integer> variables = done.result().variables();
    long spent = open.steps() + done.steps();
    // A journal keeps cubes, and not what was learnt in them.
    boolean cut =
        running + waiting.size() + 1 < cores || spent >= context.budget(Budget.LONGEST_TASK);
    if (variables.isEmpty() || cut) {
      notes.write(open.cube(), variables);
      split(open.cube(), variables, number, notes);
    } else {
      waiting.addFirst(new Open(open.cube(), spent, number));
    }
  }
}
