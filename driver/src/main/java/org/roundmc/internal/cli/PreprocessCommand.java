package org.roundmc.internal.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.dimacs.DimacsWriter;
import org.roundmc.internal.output.Size;
import org.roundmc.internal.strategy.Reduction;
import org.roundmc.internal.util.StoppedException;

/** Writes the reduced formula. */
final class PreprocessCommand implements Callable<Integer> {
  final Options options = new Options(this);

  private final Value timeout = options.option("--timeout", "SECONDS", "Wall-clock limit.");
  private final Value effort =
      options.option("--effort", "N", "Multiplies the budgets. Default: 1.");
  private final InputOptions input = new InputOptions(options);

  PreprocessCommand() {
    options
        .spec()
        .usageMessage()
        .description("Write a smaller formula with the same count to stdout, as DIMACS.", "")
        .footer("", "Example:", "  roundmc preprocess f.cnf > reduced.cnf");
  }

  private record Result(Size before, Formula reduced) {}

  @Override
  public Integer call() throws Exception {
    try (Watchdog watchdog = new Watchdog(timeout)) {
      try {
        write(reduce(watchdog));
      } catch (StoppedException e) {
        System.err.println(Messages.stopped(watchdog.cause()));
        return ExitCode.STOPPED;
      }
      watchdog.finished(ExitCode.OK);
      return ExitCode.OK;
    }
  }

  private Result reduce(Watchdog watchdog) throws Exception {
    Effort budgets = CommonOptions.effort(effort);
    try (Progress progress = Progress.onStderr()) {
      return watchdog.run(
          () -> {
            Formula formula = input.read(true, null, null, progress, watchdog).formula();
            progress.stage("preprocessing");
            return new Result(Size.of(formula), Reduction.of(formula, budgets, watchdog).formula());
          });
    }
  }

  private static void write(Result reduction) throws IOException {
    System.out.print("c o input: " + reduction.before() + "\n");
    System.out.print("c o reduced: " + Size.of(reduction.reduced()) + "\n");
    DimacsWriter.write(reduction.reduced(), System.out);
    Main.checkStdout();
  }
}
