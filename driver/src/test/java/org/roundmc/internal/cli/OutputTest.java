package org.roundmc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.cli.Fixtures.TINY;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.internal.cli.Fixtures.Result;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.files.Store;

/** {@code count --output}, run in this JVM. */
class OutputTest {
  private static final String COUNT = "c s exact arb int 3\n";

  @TempDir Path folder;
  private Path formula;
  private Path result;

  @BeforeEach
  void writeFormula() throws IOException {
    formula = Files.writeString(folder.resolve("f.cnf"), TINY);
    result = folder.resolve("result");
  }

  @Test
  void replacesTheFileAndLeavesNothingElse() throws IOException {
    for (String name : List.of(result.toString(), "file://" + result, Store.uri(result))) {
      Files.writeString(result, "older\n".repeat(1000));
      Result run = count(name);
      assertEquals(ExitCode.OK, run.code(), run.err());
      assertEquals("", run.out());
      assertTrue(Files.readString(result).matches("(?s)c o roundmc.*" + COUNT), name);
      assertEquals(List.of("f.cnf", "result"), names());
    }
  }

  @Test
  void aLinkStaysALinkAndAFileKeepsItsPermissions() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("result"));
    assertEquals(ExitCode.OK, count(link + " --format json").code());
    assertEquals(3, new Result(0, Files.readString(result), "").json().get("count").asInt());
    Files.setPosixFilePermissions(result, PosixFilePermissions.fromString("rw-------"));
    assertEquals(ExitCode.OK, count(link.toString()).code());
    assertTrue(Files.isSymbolicLink(link) && Files.readString(result).endsWith(COUNT));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(result)));
  }

  @Test
  void pipesAndDevicesAreWrittenDirectly() throws Exception {
    assertTrue(count("-").out().endsWith(COUNT));
    assertTrue(count("/dev/stdout").out().endsWith(COUNT));
    assertTrue(count("/dev/stderr").err().endsWith(COUNT));
    assertEquals(0, new ProcessBuilder("mkfifo", result.toString()).start().waitFor());
    FutureTask<String> reader =
        new FutureTask<>(
            () -> {
              try (InputStream in = Files.newInputStream(result)) {
                return new String(in.readAllBytes(), UTF_8);
              }
            });
    new Thread(reader).start();
    assertEquals(ExitCode.OK, count(result.toString()).code());
    assertTrue(reader.get().matches("(?s)c o roundmc.*" + COUNT));
  }

  @Test
  void whatCannotBeWrittenIsRefusedBeforeTheFormulaIsRead() throws IOException {
    Files.writeString(formula, "no formula");
    Path link = Files.createSymbolicLink(folder.resolve("link"), formula);
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertRefused(folder + "/no/result", "no such file or folder");
    assertRefused(folder.toString(), "it is a folder");
    assertRefused(Store.uri(folder), "it is a folder");
    assertRefused(result + "/", "not the name of a file");
    assertRefused(folder + "/" + "x".repeat(300), "cannot write the result");
    assertRefused(loop.toString(), "symbolic links");
    assertRefused("nosuchscheme:///result", "nosuchscheme");
    assertRefused(link.toString(), "would overwrite " + formula);
    assertRefused("file:" + formula, "would overwrite " + formula);
    assertRefused(result + " --journal " + folder + "/./result", "would overwrite");
    assertRefused(result + " --task-log " + result, "would overwrite");
    assertRefused(Store.uri(result) + " --journal store:" + result, "would overwrite");
    assertRefused(result.toString(), "line 1");
    assertEquals(List.of("f.cnf", "link", "loop"), names());
    assertEquals("no formula", Files.readString(formula));
  }

  @Test
  void aResultThatCannotBeStoredIsPrintedAndTheOldOneStays() throws IOException {
    Path old = Files.writeString(folder.resolve("no-rename"), "older");
    Result run = count(Store.uri(old));
    assertEquals(ExitCode.FAULT, run.code());
    assertTrue(run.out().endsWith(COUNT) && run.err().contains("refused to rename"), run.err());
    assertEquals("older", Files.readString(old));
    assertEquals(List.of("f.cnf", "no-rename"), names());
  }

  private void assertRefused(String options, String reason) {
    Result run = count(options);
    assertEquals(ExitCode.USAGE, run.code(), run.err());
    assertTrue(run.out().isEmpty() && run.err().contains(reason), run.err());
  }

  private Result count(String output) {
    return CommandsTest.run(formula.toString(), "--threads 1 --output " + output);
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
