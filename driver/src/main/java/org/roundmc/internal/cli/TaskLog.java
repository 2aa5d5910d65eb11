package org.roundmc.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.outcome.TaskCost;

/** A table of what each task cost, and which others it waited for. */
final class TaskLog {
  /** The columns that every release has written. */
  private static final String HEADER = "round\trepetition\thashes\tpart\tseconds";

  private final PrintStream out;

  private TaskLog(PrintStream out) {
    this.out = out;
    out.print(HEADER + "\tafter\tsteps\n");
  }

  /** Starts a log. It replaces an older log, but no other file: a slip must not cost a formula. */
  static TaskLog create(Path path) {
    try {
      if (Files.isRegularFile(path) && !isLog(path)) {
        throw new UsageException(path + " exists and is not a task log; name another file");
      }
      return new TaskLog(new PrintStream(Files.newOutputStream(path), true, US_ASCII));
    } catch (IOException e) {
      throw new UsageException(path + ": cannot write the task log: " + Messages.reason(e), e);
    }
  }

  private static boolean isLog(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return HEADER.startsWith(new String(in.readNBytes(HEADER.length()), US_ASCII));
    }
  }

  /** The wall time before the tasks, which no number of cores shortens. */
  void serial(double seconds) {
    out.print("serial\t-\t-\t-\t" + BigDecimal.valueOf(seconds).toPlainString() + "\t-\t-\n");
  }

  void add(TaskCost task) {
    String seconds = BigDecimal.valueOf(task.nanos() / 1000, 6).toPlainString();
    out.print(
        task.round()
            + "\t"
            + task.repetition()
            + "\t"
            + task.hashes()
            + "\t"
            + task.part()
            + "\t"
            + seconds
            + "\t"
            + task.after()
            + "\t"
            + task.steps()
            + "\n");
  }

  /** Closes the file, and says whether all of it was written. */
  boolean finish() {
    out.close();
    return !out.checkError();
  }
}
