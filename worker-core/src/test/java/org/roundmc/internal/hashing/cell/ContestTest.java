package org.roundmc.internal.hashing.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.budget.Effort;

/** The sharing of cells, played with made-up costs. */
class ContestTest {
  private static final long NEVER_ENDS = Long.MAX_VALUE / 2;

  private final Standings standings = new Standings();
  private long toured;
  private long searched;
  private long lost;
  private Runnable duringSearch = () -> {};

  @Test
  void aHopefulTourThatNeverEndsCostsABoundedShare() {
    cell(NEVER_ENDS, 1e6, 75_000_000);
    assertTrue(toured > 0 && toured <= 3 * searched, toured + " beside " + searched);
    cells(100, NEVER_ENDS, 1e6, 75_000_000);
    assertTrue(toured < searched / 8, toured + " beside " + searched);
  }

  @Test
  void aTourThatIsFarQuickerTakesOver() {
    cells(40, 300_000, 300_000, 50_000_000);
    assertTrue(toured + searched < 20_000_000, toured + " beside " + searched);
  }

  @Test
  void aSearchThatAlwaysFailsGetsASmallShare() {
    cells(400, 30_000_000, 30_000_000, NEVER_ENDS);
    assertTrue(searched < toured / 20, searched + " beside " + toured);
  }

  @Test
  void aSearchThatHasBecomeQuickerTakesOver() {
    cells(50, 30_000_000, 30_000_000, NEVER_ENDS);
    cells(60, 30_000_000, 30_000_000, 3_000_000);
    toured = 0;
    cells(10, 30_000_000, 30_000_000, 3_000_000);
    assertEquals(0, toured);
  }

  @Test
  void shortToursCastNoDoubtOnLongOnes() {
    for (int i = 0; i < 40; i++) {
      cell(90_000_000, 90_000_000, NEVER_ENDS);
      cells(2, 7_000_000, 7_000_000, NEVER_ENDS);
    }
    assertTrue(searched < toured / 10, searched + " beside " + toured);
  }

  @Test
  void theLosersStepsAreLost() {
    cell(NEVER_ENDS, 1e12, 5_000_000);
    assertTrue(toured > 0);
    assertEquals(toured, lost);
  }

  @Test
  void cheapCellsAreNeverToured() {
    cells(100, 1, 1, 200_000);
    assertEquals(0, toured);
  }

  @Test
  void whileOneThreadMakesATrialTheOthersGoOnTouring() {
    cells(5, 3_000_000, 3_000_000, NEVER_ENDS);
    List<Long> searchedByOthers = new ArrayList<>();
    duringSearch =
        () -> {
          duringSearch = () -> {};
          long before = searched;
          cell(3_000_000, 3_000_000, NEVER_ENDS);
          searchedByOthers.add(searched - before);
        };
    cells(100, 3_000_000, 3_000_000, NEVER_ENDS);
    assertEquals(List.of(0L), searchedByOthers);
  }

  private void cells(int times, long tourCost, double forecast, long searchCost) {
    for (int i = 0; i < times; i++) {
      cell(tourCost, forecast, searchCost);
    }
  }

  private void cell(long tourCost, double forecast, long searchCost) {
    MadeUp tour = new MadeUp(Way.Name.TOUR, tourCost, forecast, 750_000);
    MadeUp search = new MadeUp(Way.Name.SEARCH, searchCost, Standings.UNKNOWN, 100_000);
    Contest contest =
        new Contest(List.of(tour, search), 20, standings, () -> tour.steps + search.steps);
    assertTrue(contest.run(Effort.UNLIMITED));
    toured += tour.steps;
    searched += search.steps;
    lost += contest.lostSteps();
  }

  /** A tour goes on from turn to turn, and a search starts again. */
  private final class MadeUp implements Way {
    private final Name name;
    private final long cost;
    private final double forecast;
    private final double leastTrial;
    private long steps;

    MadeUp(Name name, long cost, double forecast, double leastTrial) {
      this.name = name;
      this.cost = cost;
      this.forecast = forecast;
      this.leastTrial = leastTrial;
    }

    @Override
    public Name name() {
      return name;
    }

    @Override
    public boolean advance(long budget) {
      if (name == Name.SEARCH) {
        duringSearch.run();
      }
      long left = name == Name.TOUR ? cost - steps : cost;
      steps += Math.min(budget, left);
      return budget >= left;
    }

    @Override
    public double forecast() {
      return steps == 0 ? Standings.UNKNOWN : forecast;
    }

    @Override
    public double leastTrial() {
      return leastTrial;
    }
  }
}
