package org.roundmc.internal.sweep.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Row;
import org.roundmc.internal.sweep.store.Text;

/** Runs a command under supervisor.pl, which holds it to its limits and measures it. */
final class Supervisor {
  /** A counter that prints without end must not fill the disk under the other runs. */
  static final long OUTPUT_LIMIT_BYTES = 256 * Conditions.MEBIBYTE;

  /** From SIGTERM at a limit to SIGKILL. On an idle machine, roundmc prints its bounds within 2. */
  private static final int GRACE_SECONDS = 5;

  private static final int SIGKILL = 9;

  private static final Pattern ENDED =
      Pattern.compile("(?m)^ended (exit|time|memory|output) (\\d+) (\\d+) (\\d+) (\\d+)$");

  /** Whether the command ended by itself, or at which limit it was killed. */
  enum Reason {
    EXIT,
    TIME,
    MEMORY,
    OUTPUT,
    /** The kernel killed it, since a cgroup or the machine had no more memory. */
    KERNEL
  }

  /** How the command ended. The signal is 0 if it ended with an exit code. */
  record Ending(Reason reason, int exitCode, int signal, Row.Cost cost) {}

  /** What to start, with which variables set and unset, and where. */
  record Launch(
      List<String> command, Map<String, String> environment, List<String> unset, String folder) {}

  private Supervisor() {}

  /** Returns when the command and all that it started have ended. No shell is involved. */
  static Ending run(Launch launch, Conditions limits, String cpus, Path stdout, Path stderr)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("perl", "-e", script(), "--", cpus));
    words.add(Text.plain(limits.timeoutSeconds()));
    words.add(Integer.getInteger("roundmc.graceSeconds", GRACE_SECONDS).toString());
    words.add(Long.toString(limits.memoryBytes()));
    words.add(Long.toString(OUTPUT_LIMIT_BYTES));
    words.add(stdout.toString());
    words.add(stderr.toString());
    words.addAll(launch.command());
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().putAll(launch.environment());
    builder.environment().keySet().removeAll(launch.unset());
    String kills = Machine.memoryKills();
    File folder = new File(launch.folder());
    Process supervisor = builder.directory(folder.isDirectory() ? folder : null).start();
    try {
      if (supervisor.waitFor() != 0) {
        killSession(supervisor.pid());
      }
      String said = new String(supervisor.getInputStream().readAllBytes(), UTF_8);
      return parse(said, !kills.equals(Machine.memoryKills()));
    } finally {
      // After an interrupt, the CPUs are free only once the supervisor has cleaned up.
      supervisor.destroy();
      supervisor.onExit().join();
    }
  }

  /** Reads the supervisor's last words, given whether the kernel has killed for memory since. */
  static Ending parse(String said, boolean memoryKill) throws IOException {
    Matcher ended = ENDED.matcher(said);
    if (!ended.find()) {
      if (said.contains("ended suspended")) {
        throw new RunFault(RunFault.Kind.SUSPENDED, "the run was suspended");
      }
      if (said.isBlank() || said.contains("ended stopped")) {
        throw new RunFault(RunFault.Kind.STOPPED, "the run was stopped from outside");
      }
      throw new IOException(said.strip());
    }
    int waitStatus = Integer.parseInt(ended.group(2));
    Reason reason = Reason.valueOf(ended.group(1).toUpperCase(Locale.ROOT));
    // A shell passes on its child's signal as an exit code.
    boolean killed = waitStatus == SIGKILL || waitStatus >> 8 == 128 + SIGKILL;
    return new Ending(
        reason == Reason.EXIT && killed && memoryKill ? Reason.KERNEL : reason,
        waitStatus >> 8,
        waitStatus & 0x7f,
        new Row.Cost(
            Long.parseLong(ended.group(3)) / 1e6,
            Long.parseLong(ended.group(4)) / 1e6,
            Long.parseLong(ended.group(5))));
  }

  /** Cleans up for a supervisor that was itself killed: its run is in the session that it led. */
  private static void killSession(long leader) {
    ProcessHandle.allProcesses()
        .filter(
            process -> {
              String stat = Machine.read("/proc/" + process.pid() + "/stat");
              String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
              return fields.length > 3 && fields[3].equals(Long.toString(leader));
            })
        .forEach(ProcessHandle::destroyForcibly);
  }

  private static String script() throws IOException {
    try (InputStream in = Supervisor.class.getResourceAsStream("supervisor.pl")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }
}
