package org.roundmc.internal.sweep.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Host;
import org.roundmc.internal.sweep.store.Interval;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.Row;

/**
 * One counter on one formula with one seed: all that a task needs to know.
 *
 * @param folder the sweep's working folder, which the run shares
 * @param out the absolute path of the results folder
 */
public record Run(
    Row.Key key,
    Program program,
    List<String> arguments,
    Manifest.Instance formula,
    Conditions conditions,
    String folder,
    String out) {
  private static final int LONGEST_LOG_STEM = 120;

  /**
   * What a counter starts.
   *
   * @param path empty for the roundmc of the process that does the run
   * @param files what {@code sha256} is the hash of
   * @param own whether it is this roundmc
   * @param jvmOptions if so, the text of the driver's conf/jvm.options
   */
  public record Program(
      String path, List<String> files, String sha256, boolean own, String jvmOptions) {}

  /** What a task returns. */
  public record Result(Row row, Host host) {}

  /** The command that repeats this run, for a person to paste. */
  public String command() {
    List<String> words = new ArrayList<>(List.of(program.own() ? "roundmc" : program.path()));
    words.addAll(arguments);
    return ShellWords.join(words);
  }

  /** The log's path in the results folder. The hash keeps formulas of like names apart. */
  public String log() {
    String stem = key.instance().replaceAll("[^A-Za-z0-9._+-]", "_");
    stem = stem.substring(Math.max(0, stem.length() - LONGEST_LOG_STEM)).replaceAll("^[.+-]", "_");
    String hash = Fingerprint.ofText(key.instance()).substring(0, 10);
    return "logs/" + key.counter() + "/" + stem + "." + hash + ".seed" + key.seed() + ".log";
  }

  /**
   * Does the run on this machine.
   *
   * @throws IOException for a fault that says nothing about the counter, and so gets no row
   */
  public Result execute() throws IOException, InterruptedException {
    checkFolder();
    Path log = Path.of(out, log());
    Path stderr = Path.of(log + ".stderr");
    Files.createDirectories(Path.of(out, "logs", key.counter()));
    Files.deleteIfExists(log);
    Files.deleteIfExists(stderr);
    Supervisor.Launch launch = launch();
    try (CoreLease lease = CoreLease.take(conditions.cores())) {
      // This also brings the formula into the page cache, for every counter alike.
      checkUnchanged();
      String started = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
      Supervisor.Ending ending = Supervisor.run(launch, conditions, lease.cpus(), log, stderr);
      checkUnchanged();
      if (ending.reason() == Supervisor.Reason.OUTPUT) {
        keepStart(log);
        keepStart(stderr);
      }
      CounterOutput output = CounterOutput.read(log, stderr);
      append(stderr, log);
      Verdict verdict = Verdict.of(ending, conditions, output);
      Host host = Machine.host();
      Row.Trace trace =
          new Row.Trace(verdict.detail(), host.name(), lease.cpus(), started, log(), command());
      double epsilon = output.epsilonOr(conditions.epsilon());
      Interval interval = verdict.keepsInterval() ? output.interval() : null;
      return new Result(
          new Row(key, verdict.status(), verdict.count(), interval, epsilon, ending.cost(), trace),
          host);
    }
  }

  /** Whether this machine has the results folder, and the formula and program as they were. */
  public boolean hasItsFiles() {
    try {
      checkFolder();
      checkUnchanged();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private Supervisor.Launch launch() throws IOException, InterruptedException {
    if (program.own()) {
      return Self.launch(this);
    }
    List<String> words = new ArrayList<>(List.of(program.path()));
    words.addAll(arguments);
    return new Supervisor.Launch(words, Self.environment(conditions), List.of(), folder);
  }

  private void checkFolder() throws IOException {
    if (!Files.exists(Path.of(out, Manifest.FILE))) {
      throw new IOException(out + " is not on a file system that this host shares");
    }
  }

  private void checkUnchanged() throws IOException {
    if (!Fingerprint.ofFile(Path.of(formula.path())).equals(formula.sha256())) {
      throw new IOException(formula.path() + " has changed since the sweep started");
    }
    String now = program.own() ? Self.sha256(program) : Fingerprint.ofPrograms(program.files());
    if (!now.equals(program.sha256())) {
      throw new IOException("the program has changed since the sweep started: " + program.files());
    }
  }

  private static void keepStart(Path flooded) throws IOException {
    try (FileChannel file = FileChannel.open(flooded, StandardOpenOption.WRITE)) {
      file.truncate(Conditions.MEBIBYTE);
    }
  }

  /** The streams are kept apart during the run, so that neither can cut a line of the other. */
  private static void append(Path stderr, Path log) throws IOException {
    if (Files.size(stderr) > 0) {
      try (OutputStream to = Files.newOutputStream(log, StandardOpenOption.APPEND)) {
        to.write("\n--- stderr ---\n".getBytes(StandardCharsets.UTF_8));
        Files.copy(stderr, to);
      }
    }
    Files.delete(stderr);
  }
}
