package org.roundmc.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A folder in which tests run sweeps and reports as a user would. */
public record Lab(Path folder) {
  /** A counter whose "formula" is a shell script, so that each file can behave in its own way. */
  public static final String SCRIPT_COUNTER = "script=sh {file} {seed}";

  /** Keeps the tests from waiting for the cores of a real sweep on this machine. */
  static final String CORE_LOCKS = "-Droundmc.coreLocks=" + privateCoreLocks();

  /** How a command ended. */
  public record Exit(int code, String out, String err) {
    public Exit assertOk() {
      assertEquals(0, code, err);
      return this;
    }

    public void assertRefused(String words) {
      assertEquals(2, code, out + err);
      assertEquals(1, err.lines().count(), err);
      assertTrue(err.contains(words), err);
    }
  }

  /** Runs a command in this JVM. */
  public static Exit roundmc(Object... arguments) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int code = LabMain.run(words(arguments).toArray(String[]::new));
      return new Exit(code, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  /** Flattens lists, and turns the rest into text. */
  static List<String> words(Object... arguments) {
    List<String> words = new ArrayList<>();
    for (Object argument : arguments) {
      words.addAll(
          argument instanceof List<?> list ? words(list.toArray()) : List.of(argument.toString()));
    }
    return words;
  }

  public static List<Map<String, String>> csv(Path file) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(file, UTF_8, format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  /** Only JUnit's limit on a test ends the wait. */
  static void await(String what, Callable<Boolean> condition) throws Exception {
    try {
      while (!condition.call()) {
        Thread.sleep(20);
      }
    } catch (InterruptedException outOfTime) {
      fail("gave up waiting until " + what);
    }
  }

  /** A zombie that nobody collects, as in a container without init, has ended too. */
  static boolean isRunning(String pid) {
    try {
      return !Files.readString(Path.of("/proc", pid.strip(), "stat")).contains(") Z ");
    } catch (IOException e) {
      return false;
    }
  }

  public Path formulas() {
    return folder.resolve("formulas");
  }

  public Path out() {
    return folder.resolve("out");
  }

  public Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** A formula for {@link #SCRIPT_COUNTER}, which runs in this lab's folder. */
  public Path script(String name, String text) throws IOException {
    return write("formulas/" + name, "cd '" + folder + "'\n" + text + "\n");
  }

  /** Sweeps the formulas without Spark. */
  public Exit sweep(Object... options) {
    return roundmc("sweep", formulas(), "--out", out(), "--no-spark", List.of(options));
  }

  public Exit sweepScripts(Object... options) {
    return sweep("--counter", SCRIPT_COUNTER, List.of(options));
  }

  /** With so many seconds from SIGTERM to SIGKILL. */
  Exit sweepScriptsWithGrace(int seconds, Object... options) {
    System.setProperty("roundmc.graceSeconds", Integer.toString(seconds));
    try {
      return sweepScripts(options);
    } finally {
      System.clearProperty("roundmc.graceSeconds");
    }
  }

  /** Starts a process whose output goes to the file "console". */
  Process start(Object... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words(command)).directory(folder.toFile());
    builder.environment().put("ROUNDMC_JAVA_OPTS", CORE_LOCKS);
    return builder
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("console").toFile())
        .start();
  }

  public List<Map<String, String>> rows() throws IOException {
    return csv(out().resolve("results.csv"));
  }

  public Map<String, String> row(String instance) throws IOException {
    List<Map<String, String>> rows =
        rows().stream().filter(row -> row.get("instance").equals(instance)).toList();
    assertEquals(1, rows.size(), () -> instance + " in " + rows);
    return rows.get(0);
  }

  /** The lines of a file that scripts append to. */
  public List<String> lines(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  /** Copies files of the first format version, which every release must read, into {@link #out}. */
  public void copyVersion1() throws IOException {
    Files.createDirectories(out());
    for (String name : List.of("manifest.json", "results.csv", "definition.json", "exact.tsv")) {
      copy("version1/", name);
    }
  }

  /** The same with results of version 2. The other files have not changed. */
  public void copyVersion2() throws IOException {
    copyVersion1();
    copy("version2/", "results.csv");
  }

  private void copy(String version, String name) throws IOException {
    try (InputStream in = Lab.class.getResourceAsStream(version + name)) {
      Files.write(out().resolve(name), in.readAllBytes());
    }
  }

  private static String privateCoreLocks() {
    try {
      Path file = Files.createTempFile("roundmc-test-cores", ".lock");
      file.toFile().deleteOnExit();
      System.setProperty("roundmc.coreLocks", file.toString());
      return file.toString();
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
