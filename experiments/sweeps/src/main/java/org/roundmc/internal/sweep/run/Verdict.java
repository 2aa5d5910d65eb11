package org.roundmc.internal.sweep.run;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sweep.run.Supervisor.Ending;
import org.roundmc.internal.sweep.run.Supervisor.Reason;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Status;
import org.roundmc.internal.sweep.store.Text;

/** A run's status, by the same rules for every counter. */
record Verdict(Status status, @Nullable Count count, String detail) {
  /** Counters built on SAT solvers exit with 10 for satisfiable and 20 for unsatisfiable. */
  private static final Set<Integer> SUCCESS = Set.of(0, 10, 20);

  /** A run that passed a limit between two looks of the supervisor has passed it all the same. */
  static Verdict of(Ending ending, Conditions limits, CounterOutput output) {
    if (ending.reason() == Reason.MEMORY
        || ending.cost().peakMemoryBytes() > limits.memoryBytes()) {
      return new Verdict(Status.OUT_OF_MEMORY, null, "passed the memory limit");
    }
    if (ending.reason() == Reason.KERNEL) {
      return new Verdict(
          Status.OUT_OF_MEMORY,
          null,
          "killed by the kernel: the job or machine had no more memory");
    }
    if (ending.reason() == Reason.TIME || ending.cost().seconds() > limits.timeoutSeconds()) {
      return new Verdict(Status.TIMEOUT, null, "passed the time limit");
    }
    if (ending.reason() == Reason.OUTPUT) {
      long mebibytes = Supervisor.OUTPUT_LIMIT_BYTES / Conditions.MEBIBYTE;
      return new Verdict(Status.ERROR, null, "printed more than " + mebibytes + " MiB");
    }
    CounterOutput.Answer answer = output.answer();
    boolean success = ending.signal() == 0 && SUCCESS.contains(ending.exitCode());
    if (success && answer != null) {
      return new Verdict(answer.exact() ? Status.EXACT : Status.APPROX, answer.count(), "");
    }
    if (success && output.interval() != null) {
      return new Verdict(Status.BOUNDS, null, "");
    }
    String detail =
        ending.signal() != 0
            ? "killed by signal " + ending.signal()
            : success ? "printed no count" : "exit code " + ending.exitCode();
    if (!output.lastComplaint().isEmpty()) {
      detail += ": " + Text.quote(output.lastComplaint());
    }
    return new Verdict(
        output.saysOutOfMemory() ? Status.OUT_OF_MEMORY : Status.ERROR, null, detail);
  }

  /** A count needs no interval, and nothing that a failed run printed is trusted. */
  boolean keepsInterval() {
    return !status.solved() && status != Status.ERROR;
  }
}
