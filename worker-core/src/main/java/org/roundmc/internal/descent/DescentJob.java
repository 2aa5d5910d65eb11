package org.roundmc.internal.descent;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.util.StopSignal;

/** A formula to descend. Each process makes its tree once, within a task, where a stop is heard. */
final class DescentJob implements Job<DescentWorker> {
  private static final long serialVersionUID = 1L;

  /** Whoever sends a job encodes its formula. */
  @SuppressWarnings("serial")
  final Formula formula;

  final int[] defined;
  final Effort effort;
  private transient @Nullable Tree tree;
  private transient long size;

  DescentJob(Reduced reduced, Effort effort) {
    formula = reduced.formula();
    defined = reduced.defined();
    this.effort = effort;
  }

  /** Its variables, clauses and XORs, where each eight literals count as one more. */
  long size() {
    if (size == 0) {
      size =
          formula.variables()
              + IntStream.range(0, formula.clauseCount())
                  .mapToLong(i -> 1 + formula.clause(i).length / 8)
                  .sum()
              + IntStream.range(0, formula.xorCount())
                  .mapToLong(i -> 1 + formula.xor(i).length / 8)
                  .sum();
    }
    return size;
  }

  synchronized Tree tree(StopSignal stop) {
    if (tree == null) {
      tree = new Tree(formula, defined, stop);
    }
    return tree;
  }

  @Override
  public DescentWorker newWorker() {
    return new DescentWorker(this);
  }
}
