package org.roundmc.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.roundmc.internal.cli.Fixtures.Result;

/** A process under test, with its output in files. Only JUnit's limit on a test ends a wait. */
public final class Child implements AutoCloseable {
  /** The checkout. Maven runs tests in the driver's folder. */
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

  private static final String SITE_VARIABLES = "ROUNDMC_JAVA_OPTS|(SPARK|SLURMD?)_.*";

  private final Process process;
  private final Path out;
  private final Path err;

  /** Its stdin stays open and silent. */
  Child(Path folder, Map<String, String> environment, String... command) throws IOException {
    out = Files.createTempFile(folder, "child", ".out");
    err = Files.createTempFile(folder, "child", ".err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(SITE_VARIABLES));
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** One of submit-scripts, with an empty stdin. */
  public static Child script(
      Path folder, Map<String, String> environment, String script, List<String> arguments)
      throws IOException {
    Stream<String> path = Stream.of(ROOT.resolve("submit-scripts/" + script).toString());
    String[] command = Stream.concat(path, arguments.stream()).toArray(String[]::new);
    Child child = new Child(folder, environment, command);
    child.process.getOutputStream().close();
    return child;
  }

  static Result run(Path folder, Map<String, String> environment, String... command)
      throws Exception {
    try (Child child = new Child(folder, environment, command)) {
      return child.result();
    }
  }

  public String out() throws IOException {
    return Files.readString(out);
  }

  public String err() throws IOException {
    return Files.readString(err);
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public List<ProcessHandle> children() {
    return process.children().toList();
  }

  void await(Callable<Boolean> condition) throws Exception {
    await("a condition", condition);
  }

  /** Waits for something that must happen while this process lives. */
  public void await(String what, Callable<Boolean> condition) throws Exception {
    boolean hopeful = process.isAlive();
    while (!condition.call()) {
      assertTrue(hopeful, "waited in vain for " + what + ":\n" + out() + err());
      try {
        Thread.sleep(20);
        hopeful = process.isAlive();
      } catch (InterruptedException outOfTime) {
        hopeful = false;
      }
    }
  }

  Result result() throws Exception {
    await("the exit", () -> !process.isAlive());
    return new Result(process.exitValue(), out(), err());
  }

  public Child expectExit(int code) throws Exception {
    Result result = result();
    assertEquals(code, result.code(), result.out() + result.err());
    return this;
  }

  public Child expectOnStderr(String text) throws IOException {
    assertTrue(err().contains(text), err());
    return this;
  }

  public void signal(String name) throws Exception {
    signal(name, List.of(handle()));
  }

  public static void signal(String name, List<ProcessHandle> processes) throws Exception {
    StringBuilder command = new StringBuilder("kill -" + name);
    processes.forEach(one -> command.append(" ").append(one.pid()));
    assertEquals(0, new ProcessBuilder("sh", "-c", command.toString()).start().waitFor());
  }

  /** Sends SIGKILL to this process and to all that it started. */
  @Override
  public void close() {
    List<ProcessHandle> descendants =
        process.isAlive() ? process.descendants().toList() : List.of();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
