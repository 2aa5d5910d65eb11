package org.roundmc.internal.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.util.StopSignal.NEVER;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.queue.Finished;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.TaskQueue;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.StructuredFormulas;
import org.roundmc.internal.testing.StructuredFormulas.Case;
import org.roundmc.internal.testing.StructuredFormulas.Shape;

class CubesTest implements Cubes.Listener {
  private final Map<Piece, Remainder> finished = new HashMap<>();
  private Map<Piece, Remainder> earlier = Map.of();
  private long patience = 100_000;

  @ParameterizedTest
  @EnumSource
  void piecesAddUpToTheCountOnAnyCoresAndEachIsCountedOnce(Shape shape) {
    int seed = 0;
    int tasks = 0;
    for (Case known : StructuredFormulas.cases(shape).subList(1, 12)) {
      assertEquals(known.count(), count(known.formula(), 1 + seed++ % 3), known.name());
      tasks += finished.size();
    }
    assertTrue(tasks > 40, "tasks: " + tasks);
  }

  @Test
  void finishedPiecesAreNotCountedAgain() {
    for (Case known : StructuredFormulas.cases(Shape.CIRCUIT).subList(1, 12)) {
      earlier = Map.of();
      count(known.formula(), 2);
      earlier = new HashMap<>(finished);
      assertEquals(known.count(), count(known.formula(), 1), known.name());
      assertEquals(0, finished.size());
    }
  }

  /** Near the threshold, where models are hard to find. Odd seeds have hidden variables. */
  @Test
  void aBranchWhoseModelIsHardToFindIsSplitAndItsNoteReadBack() {
    patience = 20;
    int deep = 0;
    for (int seed = 0; seed < 30; seed++) {
      Formula formula = RandomFormulas.threeSat(seed, 70, 275);
      assertEquals(count(formula, 1), count(formula, 4), "seed " + seed);
      for (Map.Entry<Piece, Remainder> task : finished.entrySet()) {
        PieceNotes note = new PieceNotes(PieceNotes.text(task.getKey(), task.getValue()));
        assertEquals(task.getKey(), note.piece());
        assertEquals(task.getValue().pieces(), note.remainder().pieces());
        deep += task.getKey().branch().length > 1 ? 1 : 0;
      }
    }
    assertTrue(deep > 20, deep + " pieces");
  }

  @Test
  void theFirstTasksFillManyCores() {
    Formula formula = RandomFormulas.threeSat(0, 40, 80);
    Effort effort = Effort.USUAL.with(Budget.PIECE, 20_000).with(Budget.TABLE_VARIABLES, 0);
    ExactProblem problem = ExactProblem.of(formula, new int[0], 100_000, NEVER);
    ComponentCounter first = new ComponentCounter(problem, new ComponentCache(1 << 20), effort);
    first.count(200_000, NEVER);
    Remainder whole = first.remainder(0, NEVER);
    Pool<ComponentCounter> pool =
        new Pool<>(new ExactJob(problem, new ComponentCache(64 << 20), effort));
    try (TaskQueue queue = new TaskQueue(new Threads(32), NEVER)) {
      Cubes cubes = new Cubes(whole, pool, first, effort, this, NEVER);
      cubes.start(queue);
      int named = whole.pieces().size();
      named += finished.values().stream().mapToInt(cut -> cut.pieces().size() - 1).sum();
      assertTrue(whole.pieces().size() < 16 && named >= 32, named + " pieces");
      queue.runUntil(() -> false);
      assertEquals(first.count(Effort.UNLIMITED, NEVER), cubes.count());
    }
  }

  @Test
  void aFormulaWithoutAModelNeedsNoTask() {
    assertEquals(BigInteger.ZERO, count(RandomFormulas.threeSat(0, 40, 400), 2));
  }

  @Override
  public Optional<Remainder> recall(Piece piece) {
    return Optional.ofNullable(earlier.get(piece));
  }

  @Override
  public void taskEnded(Piece piece, Finished<Remainder> done, int number, int cause) {
    assertNull(finished.put(piece, done.result()));
    assertTrue(cause < number);
  }

  /**
   * The counter that began is no worker, so that each piece meets a solver that has not seen it.
   */
  private BigInteger count(Formula formula, int threads) {
    finished.clear();
    Effort effort =
        Extremes.RESTLESS
            .with(Budget.PIECE, 300)
            .with(Budget.UNSPLIT, patience)
            .with(Budget.LONGEST_TASK, 2000)
            .with(Budget.TABLE_VARIABLES, 7);
    ExactProblem problem = ExactProblem.of(formula, new int[0], 100_000, NEVER);
    ComponentCounter first = new ComponentCounter(problem, new ComponentCache(1 << 20), effort);
    first.count(2000, NEVER);
    Pool<ComponentCounter> pool =
        new Pool<>(new ExactJob(problem, new ComponentCache(64 << 20), effort));
    try (TaskQueue queue = new TaskQueue(new Threads(threads), NEVER)) {
      Cubes cubes = new Cubes(first.remainder(0, NEVER), pool, first, effort, this, NEVER);
      cubes.start(queue);
      queue.runUntil(() -> false);
      assertEquals(0, cubes.outlook().left());
      return cubes.count().orElseThrow();
    }
  }
}
