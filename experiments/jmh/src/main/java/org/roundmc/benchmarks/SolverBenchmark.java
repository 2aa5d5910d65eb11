package org.roundmc.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.infra.Blackhole;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.solver.Oracle;
import org.roundmc.internal.util.StopSignal;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Refutes five formulas, with our clause store, order and analysis and with Sat4j's own. */
public class SolverBenchmark extends Kernel {
  private final List<Formula> formulas =
      IntStream.range(0, 5).mapToObj(seed -> threeSat(seed, 160, 760)).toList();

  @Benchmark
  public void replacedParts(Blackhole results) {
    for (Formula formula : formulas) {
      results.consume(new Oracle(formula, Effort.USUAL).solve(Effort.UNLIMITED, StopSignal.NEVER));
    }
  }

  @Benchmark
  public void stockParts(Blackhole results) throws ContradictionException, TimeoutException {
    for (Formula formula : formulas) {
      ISolver solver = SolverFactory.newDefault();
      solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
      solver.newVar(formula.variables());
      for (int i = 0; i < formula.clauseCount(); i++) {
        solver.addClause(new VecInt(formula.clause(i)));
      }
      results.consume(solver.isSatisfiable());
    }
  }
}
