package org.roundmc.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.hashing.cell.CellCounter;
import org.roundmc.internal.hashing.cell.CellCounter.Mode;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.util.StopSignal;

/**
 * One cell of some dozens of models among 2^20 points: by the matrix, by walking, and by choice.
 */
public class CellBenchmark extends Kernel {
  private static final int VARIABLES = 80;

  @Param public Mode mode = Mode.CHEAPER;

  private CellCounter counter = load();
  private int repetition;

  @Setup
  public void setUp() {
    counter = load();
  }

  @Benchmark
  public int countCell() {
    counter.useHash(1, repetition++);
    return counter
        .count(new Probe(VARIABLES - 20, false, 72), Effort.UNLIMITED, StopSignal.NEVER)
        .orElseThrow();
  }

  private CellCounter load() {
    return new CellCounter(threeSat(1, VARIABLES, 78), mode, Effort.USUAL);
  }
}
