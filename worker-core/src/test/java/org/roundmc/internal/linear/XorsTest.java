package org.roundmc.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.HashSet;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.StopSignal;

class XorsTest {
  @Test
  void clausesHaveTheSameProjectedModels() {
    for (int seed = 0; seed < 2000; seed++) {
      Formula formula = RandomFormulas.mixed(seed, 10);
      Formula clauses = Xors.asClauses(formula);
      assertEquals(0, clauses.xorCount());
      assertEquals(
          new HashSet<>(BruteForce.models(formula)), new HashSet<>(BruteForce.models(clauses)));
    }
  }

  @Test
  void aSystemTooLargeForAMatrixIsStillCounted() {
    Formula.Builder chain = Formula.builder();
    for (int v = 1; v <= 5000; v++) {
      chain.xor(v, v + 1, v + 2, v + 3, v + 4);
    }
    Formula formula = chain.build();
    assertEquals(0, Xors.fitForMatrix(formula).xorCount());
    CellCounter counter = new CellCounter(formula, CellCounter.Mode.CHEAPER, Effort.USUAL);
    assertEquals(16, counter.countAll(100, Effort.UNLIMITED, StopSignal.NEVER).getAsInt());
  }

  @Test
  void hashRowsFollowTheStreamAcrossWordAndBlockBorders() {
    for (int n : new int[] {0, 1, 62, 63, 64, 254, 255, 256, 257, 1100}) {
      long[] row = new HashStream(-7, 3, n).row(5);
      assertEquals(BruteForce.row(-7, 3, 5, n).get(0, n + 1), BitSet.valueOf(row));
    }
  }
}
