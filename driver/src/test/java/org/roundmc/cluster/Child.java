package org.roundmc.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** One of the project's scripts as a process, with its output in files. */
final class Child implements AutoCloseable {
  /** The checkout. Maven runs tests in the driver's folder. */
  static final Path ROOT = Path.of("").toAbsolutePath().getParent();

  /** Only keeps a hang finite. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Process process;
  private final Path out;
  private final Path err;

  Child(Path folder, Map<String, String> environment, String script, List<String> arguments)
      throws IOException {
    out = Files.createTempFile(folder, "child", ".out");
    err = Files.createTempFile(folder, "child", ".err");
    ProcessBuilder builder = new ProcessBuilder(ROOT.resolve("submit-scripts/" + script) + "");
    builder.command().addAll(arguments);
    builder.environment().keySet().removeIf(name -> name.matches("(SPARK|SLURMD?)_.*"));
    builder.environment().putAll(environment);
    builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    process = builder.start();
    process.getOutputStream().close();
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  List<ProcessHandle> children() {
    return process.children().toList();
  }

  /** Waits for something that must happen while this process lives. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      boolean hopeful = process.isAlive() && Instant.now().isBefore(deadline);
      if (condition.call()) {
        return;
      }
      assertTrue(hopeful, "waited in vain for " + what + ":\n" + out() + err());
      Thread.sleep(20);
    }
  }

  Child expectExit(int code) throws Exception {
    await("the exit", () -> !process.isAlive());
    assertEquals(code, process.exitValue(), out() + err());
    return this;
  }

  Child expectOnStderr(String text) throws IOException {
    assertTrue(err().contains(text), err());
    return this;
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  void signal(String name) throws Exception {
    signal(name, List.of(handle()));
  }

  static void signal(String name, List<ProcessHandle> processes) throws Exception {
    StringBuilder command = new StringBuilder("kill -" + name);
    processes.forEach(one -> command.append(" ").append(one.pid()));
    assertEquals(0, new ProcessBuilder("sh", "-c", command.toString()).start().waitFor());
  }

  /** Sends SIGKILL to this process and to all that it started. */
  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
