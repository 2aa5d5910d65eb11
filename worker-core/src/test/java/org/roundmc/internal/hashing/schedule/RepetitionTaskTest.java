package org.roundmc.internal.hashing.schedule;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StopSignal;

class RepetitionTaskTest {
  @Test
  void aWaryTaskLosesLessOfItsWorkInACellThatItCannotFinish() {
    Formula formula = RandomFormulas.threeSat(2, 44, 110);
    long[] steps = new long[2];
    int[] cells = new int[2];
    for (int index = 0; index < 4; index++) {
      for (int wary = 0; wary < 2; wary++) {
        HashWorker worker = new HashJob(formula, Effort.USUAL).newWorker();
        RepetitionTask task = new RepetitionTask(1, index, 3000, 0, 1_500_000, wary == 1);
        RepetitionTask.Result result = task.run(worker, StopSignal.NEVER);
        cells[wary] += ((RepetitionTask.Unfinished) result).cells().size();
        steps[wary] += worker.steps();
      }
    }
    assertTrue(steps[1] < 0.9 * steps[0], Arrays.toString(steps));
    assertTrue(cells[1] > 0.8 * cells[0], Arrays.toString(cells));
  }
}
