package org.roundmc.benchmarks;

import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.linear.Echelon;
import org.roundmc.internal.linear.HashStream;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/** Draws a repetition's hash rows, eliminates them, and solves for one cell. */
public class EliminationBenchmark extends Kernel {
  @Param({"100", "1500"})
  public int variables;

  @Benchmark
  public AffineSpace hashAndSolve() {
    HashStream hash = new HashStream(1, 0, variables);
    Echelon rows =
        new Echelon(IntStream.rangeClosed(1, variables).toArray(), new Meter(StopSignal.NEVER));
    while (rows.size() < variables - 10) {
      rows.add(hash.row(rows.size()));
    }
    return rows.solve(StopSignal.NEVER);
  }
}
