package org.roundmc.internal.hashing.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.roundmc.internal.budget.Effort;

/** The sharing of cells, played with made-up costs. */
class ContestTest {
  private static final long NEVER_ENDS = Long.MAX_VALUE;

  private final Standings standings = new Standings();
  private Contest contest = new Contest(standings, Effort.USUAL);
  private long toured;
  private long direct;

  @Test
  void aHopefulTourThatNeverEndsCostsABoundedShare() {
    cell(NEVER_ENDS, 1e6, 75_000_000);
    assertTrue(toured > 0 && toured <= 3 * direct, toured + " beside " + direct);
  }

  @Test
  void aTourThatIsFarQuickerTakesOver() {
    for (int i = 0; i < 40; i++) {
      cell(300_000, 300_000, 50_000_000);
    }
    assertTrue(toured + direct < 50_000_000, toured + " beside " + direct);
  }

  @Test
  void directWaysThatAlwaysFailGetEverFewerChances() {
    for (int i = 0; i < 400; i++) {
      cell(30_000_000, 30_000_000, NEVER_ENDS);
    }
    assertTrue(direct < toured / 20, direct + " beside " + toured);
  }

  @Test
  void shortToursCastNoDoubtOnLongOnes() {
    for (int i = 0; i < 40; i++) {
      cell(90_000_000, 90_000_000, NEVER_ENDS);
      cell(7_000_000, 7_000_000, NEVER_ENDS);
      cell(7_000_000, 7_000_000, NEVER_ENDS);
    }
    assertTrue(direct < toured / 4, direct + " beside " + toured);
  }

  @Test
  void directStepsAreOutrunOnlyInCellsThatATourEnds() {
    cell(NEVER_ENDS, 1e12, 5_000_000);
    assertEquals(0, contest.outrunSteps());
    direct = 0;
    cell(300_000, 300_000, NEVER_ENDS);
    assertTrue(direct > 0);
    assertEquals(direct, contest.outrunSteps());
  }

  @Test
  void cheapCellsAreNeverToured() {
    for (int i = 0; i < 100; i++) {
      cell(1, 1, 200_000);
    }
    assertEquals(0, toured);
  }

  @Test
  void aNewThreadToursAtOnceWhereAnotherHasFoundThatQuicker() {
    for (int i = 0; i < 5; i++) {
      cell(300_000, 300_000, 50_000_000);
    }
    contest = new Contest(standings, Effort.USUAL);
    direct = 0;
    cell(300_000, 300_000, 50_000_000);
    assertEquals(0, direct);
  }

  @Test
  void aNewThreadScoutsLittleWhereAnotherHasSeenTheTourLose() {
    for (int i = 0; i < 10; i++) {
      cell(NEVER_ENDS, 1e9, 75_000_000);
    }
    contest = new Contest(standings, Effort.USUAL);
    toured = 0;
    cell(NEVER_ENDS, 1e9, 75_000_000);
    assertTrue(toured < 7_500_000, toured + " steps");
  }

  @Test
  void whileOneThreadGivesTheDirectWaysAChanceTheOthersGoOnTouring() {
    long tour = 300_000;
    for (int i = 0; i < 5; i++) {
      cell(tour, tour, NEVER_ENDS);
    }
    Contest other = new Contest(standings, Effort.USUAL);
    // Each cell fades the belief that the direct ways are slow.
    do {
      other.begin(20);
    } while (other.tourBudget() > 0);
    contest.begin(20);
    contest.directBudget();
    assertTrue(other.tourBudget() >= tour);
    // As after a cancelled task.
    contest.begin(21);
    assertEquals(0, other.tourBudget());
  }

  /** A tour goes on from turn to turn, and a search starts again. */
  private void cell(long tourCost, double forecast, long directCost) {
    contest.begin(20);
    long tourLeft = tourCost;
    boolean done = false;
    while (!done) {
      long steps = Math.min(contest.tourBudget(), tourLeft);
      if (steps > 0) {
        tourLeft -= steps;
        done = tourLeft == 0;
        toured += steps;
        contest.toured(steps, forecast, done);
      } else {
        steps = Math.min(contest.directBudget(), directCost);
        done = steps == directCost;
        direct += steps;
        contest.wentDirectly(steps, done);
      }
    }
  }
}
