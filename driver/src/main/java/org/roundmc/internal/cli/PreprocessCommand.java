package org.roundmc.internal.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.roundmc.Formula;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.dimacs.DimacsWriter;
import org.roundmc.internal.output.Size;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.util.StoppedException;

/** Writes the reduced formula. */
final class PreprocessCommand implements Callable<Integer> {
  final Options options = new Options(this);

  private final Value timeout = options.option("--timeout", "SECONDS", "Wall-clock limit.");
  private final InputOptions input = new InputOptions(options);

  PreprocessCommand() {
    options
        .spec()
        .usageMessage()
        .description("Write a smaller formula with the same count to stdout, as DIMACS.", "")
        .footer("", "Example:", "  roundmc preprocess f.cnf > reduced.cnf");
  }

  private record Reduction(Size before, Formula reduced) {}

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

  private Reduction reduce(Watchdog watchdog) throws Exception {
    try (Progress progress = Progress.onStderr()) {
      return watchdog.run(
          () -> {
            Formula formula = input.read(true, progress, watchdog).formula();
            progress.stage("preprocessing");
            return new Reduction(Size.of(formula), Preprocessor.reduce(formula, watchdog));
          });
    }
  }

  private static void write(Reduction reduction) throws IOException {
    System.out.print("c o input: " + reduction.before() + "\n");
    System.out.print("c o reduced: " + Size.of(reduction.reduced()) + "\n");
    DimacsWriter.write(reduction.reduced(), System.out);
    Main.checkStdout();
  }
}
