package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.FormulaNote;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;

/** Finishes an exact count on all cores, and keeps notes from which another run can go on. */
final class ExactTasks implements Cubes.Listener {
  private static final String PROBLEM = "problem";
  private static final String BONUS = "bonus";
  private static final String ROOT = "root";
  private static final String PIECE = "piece";

  /** A piece's note with a branch of several literals, which earlier releases must pass over. */
  private static final String DEEP_PIECE = "deep-piece";

  private static final String COSTS = "costs";

  /** The key of the root's costs. A piece's is its hash code. */
  private static final int ROOT_KEY = 0;

  private final Context context;
  private final ComponentCounter counter;
  private final Pool<ComponentCounter> pool;
  private final ComponentCache cache;
  private final BigInteger multiplier;
  private final Remainder whole;
  private final Map<Piece, Remainder> earlier = new HashMap<>();
  private final long before;
  private long taskSteps;

  private ExactTasks(Attempt attempt, Remainder whole, Context context) {
    this.context = context;
    this.whole = whole;
    counter = attempt.counter();
    multiplier = attempt.multiplier();
    cache = attempt.cache();
    cache.allow(ComponentCache.heapShare());
    pool = new Pool<>(new ExactJob(attempt.problem(), cache, context.effort()));
    pool.add(counter);
    before = counter.steps();
  }

  /** Takes over what an attempt has left. */
  static ExactTasks after(Attempt attempt, Context context) {
    Remainder whole = attempt.counter().remainder(context.budget(Budget.PIECE), context.stop());
    ExactProblem problem = attempt.problem();
    Notes notes = context.notes();
    notes.writeSoon(
        PROBLEM, () -> FormulaNote.text(new Reduced(problem.formula(), problem.defined())));
    notes.writeSoon(
        BONUS,
        () ->
            Notes.text(
                Arrays.stream(problem.bonus()).mapToLong(Double::doubleToLongBits).toArray()));
    notes.writeSoon(COSTS, () -> PieceNotes.costs(ROOT_KEY, whole));
    notes.write(ROOT, () -> attempt.multiplier() + " " + PieceNotes.text(whole));
    return new ExactTasks(attempt, whole, context);
  }

  static boolean haveNotes(Notes notes) {
    return !notes.read(ROOT).isEmpty();
  }

  /** Goes on from the notes, if an earlier run got this far. */
  static Optional<ExactTasks> resumed(Context context) {
    Notes notes = context.notes();
    if (!haveNotes(notes)) {
      return Optional.empty();
    }
    Reduced stored = FormulaNote.parse(last(notes.read(PROBLEM)));
    double[] bonus =
        Arrays.stream(Notes.numbers(last(notes.read(BONUS))))
            .mapToDouble(Double::longBitsToDouble)
            .toArray();
    String[] root = last(notes.read(ROOT)).split(" ", 2);
    ExactProblem problem = new ExactProblem(stored.formula(), stored.defined(), bonus, 0, 0);
    Attempt attempt = Attempt.of(problem, new BigInteger(root[0]), context.effort());
    Map<Integer, PieceNotes> costs = new HashMap<>();
    notes.read(COSTS).stream().map(PieceNotes::new).forEach(note -> costs.put(note.key(), note));
    PieceNotes none = new PieceNotes("0");
    Remainder whole =
        costs.getOrDefault(ROOT_KEY, none).charge(new PieceNotes(root[1]).remainder());
    ExactTasks tasks = new ExactTasks(attempt, whole, context);
    for (String note :
        Stream.of(PIECE, DEEP_PIECE).map(notes::read).flatMap(List::stream).toList()) {
      PieceNotes reader = new PieceNotes(note);
      Piece piece = reader.piece();
      tasks.earlier.put(
          piece, costs.getOrDefault(piece.hashCode(), none).charge(reader.remainder()));
    }
    return Optional.of(tasks);
  }

  /** The watcher is shown what is known, with the multiplier, from before the first task on. */
  BigInteger run(BiConsumer<Outlook, BigInteger> watcher) {
    return context
        .phase("exact counting", this::steps, () -> count(watcher), this::ending)
        .multiply(multiplier);
  }

  @Override
  public Optional<Remainder> recall(Piece piece) {
    return Optional.ofNullable(earlier.remove(piece));
  }

  @Override
  public void taskEnded(Piece piece, Finished<Remainder> done, int number, int cause) {
    taskSteps += done.steps();
    boolean deep =
        Stream.concat(Stream.of(piece), done.result().pieces().stream())
            .anyMatch(named -> named.branch().length > 1);
    context
        .notes()
        .writeSoon(deep ? DEEP_PIECE : PIECE, () -> PieceNotes.text(piece, done.result()));
    context.notes().writeSoon(COSTS, () -> PieceNotes.costs(piece.hashCode(), done.result()));
    context.listener().taskEnded(TaskCost.ofPiece(number, cause, done.nanos(), done.steps()));
  }

  /** On one thread the counter runs every task, and is ahead of those that have ended. */
  private long steps() {
    return Math.max(taskSteps, counter.steps() - before);
  }

  /** Evictions tell a user that a larger heap would help. */
  private String ending(BigInteger count) {
    return cache.evictions() == 0
        ? "counted"
        : "counted, with " + cache.evictions() + " evictions from the cache";
  }

  private BigInteger count(BiConsumer<Outlook, BigInteger> watcher) {
    Cubes cubes = new Cubes(whole, pool, counter, context.effort(), this, context.stop());
    watcher.accept(cubes.outlook(), multiplier);
    context.listener().tasksStart();
    try (TaskQueue queue = new TaskQueue(context.engine(), context.stop())) {
      cubes.start(queue);
      queue.runUntil(
          () -> {
            watcher.accept(cubes.outlook(), multiplier);
            return cubes.count().isPresent();
          });
      return cubes.count().orElseThrow();
    }
  }

  /** A run that was cut off before its root may have left a problem of its own. */
  private static String last(List<String> notes) {
    return notes.get(notes.size() - 1);
  }
}
