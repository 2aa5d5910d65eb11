package org.roundmc.internal.listing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.TaskCost;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.Extremes;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

class SharedListingTest implements CountListener, Notes {
  private static final Effort IMPATIENT =
      Extremes.RESTLESS.with(Budget.UNSPLIT, 8).with(Budget.LONGEST_TASK, 300);

  private final List<String[]> written = new ArrayList<>();
  private List<String[]> earlier = List.of();
  private int tasks;

  /** With XORs and hidden variables, by which cubes are split too. */
  @Test
  void cubesHoldEveryModelOnceOnAnyCores() {
    for (int seed = 0; seed < 240; seed++) {
      Formula formula = formula(seed);
      List<BitSet> all = BruteForce.models(formula);
      List<BitSet> known = all.subList(0, Math.min(all.size(), seed % 3));
      int limit = seed % 4 == 0 ? 5 : 200;
      Set<BitSet> found = list(formula, limit, known, 1 + seed % 5, StopSignal.NEVER);
      assertTrue(all.containsAll(found), "seed " + seed);
      assertEquals(Math.min(limit, all.size()), Math.min(limit, found.size()), "seed " + seed);
    }
    assertTrue(written.stream().filter(note -> note[0].equals("cube")).count() > 500);
  }

  @Test
  void aListingThatIsStoppedAgainAndAgainEndsWithAllModels() {
    Formula formula = RandomFormulas.threeSat(2, 20, 70);
    list(formula, 1000, List.of(), 1, StopSignal.NEVER);
    int each = 1 + tasks / 4;
    written.clear();
    Set<BitSet> found = null;
    int runs = 0;
    while (found == null) {
      assertTrue(++runs < 30, "it repeats work");
      earlier = List.copyOf(written);
      tasks = 0;
      try {
        found = list(formula, 1000, List.of(), 1, () -> tasks >= each);
      } catch (StoppedException e) {
        assertEquals(each, tasks);
      }
    }
    assertTrue(runs > 1);
    assertEquals(Set.copyOf(BruteForce.models(formula)), found);

    earlier = List.copyOf(written);
    Formula other = RandomFormulas.threeSat(4, 20, 70);
    assertEquals(
        Set.copyOf(BruteForce.models(other)), list(other, 1000, List.of(), 2, StopSignal.NEVER));
  }

  /** As when Spark runs a task again, having lost the result. */
  @Test
  void aTaskThatIsRunTwiceReportsItsModelsTwice() {
    Formula formula = RandomFormulas.threeSat(2, 14, 40);
    Lister lister = job(formula, 1000, List.of()).newWorker();
    CubeTask task = new CubeTask(List.of(2), Effort.UNLIMITED, 1);
    List<BitSet> first = task.run(lister, StopSignal.NEVER).models();
    assertEquals(BruteForce.models(formula).stream().filter(m -> m.get(0)).count(), first.size());
    assertFalse(first.isEmpty());
    assertEquals(first, task.run(lister, StopSignal.NEVER).models());
  }

  private static Formula formula(int seed) {
    return seed % 3 == 0 ? RandomFormulas.mixed(seed, 12) : RandomFormulas.threeSat(seed, 14, 50);
  }

  private static ListingJob job(Formula formula, int limit, List<BitSet> known) {
    return new ListingJob(formula, formula.projection(), limit, known, IMPATIENT);
  }

  private Set<BitSet> list(
      Formula formula, int limit, List<BitSet> known, int threads, StopSignal stop) {
    Context context = new Context(1, IMPATIENT, false, new Threads(threads), this, stop, n -> {});
    return new SharedListing(job(formula, limit, known), context).run("listing");
  }

  @Override
  public Notes notes() {
    return this;
  }

  @Override
  public void taskEnded(TaskCost cost) {
    tasks++;
  }

  @Override
  public List<String> read(String kind) {
    return earlier.stream().filter(note -> note[0].equals(kind)).map(note -> note[1]).toList();
  }

  @Override
  public void write(String kind, Supplier<String> text) {
    written.add(new String[] {kind, text.get()});
  }

  @Override
  public void writeSoon(String kind, Supplier<String> text) {
    write(kind, text);
  }
}
