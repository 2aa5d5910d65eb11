package org.roundmc.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.internal.cli.Fixtures.Result;
import org.roundmc.internal.console.Version;

/** The tar.gz, as a new user meets it. */
@Timeout(300)
class ReleaseIT {
  @Test
  void countsOnSparkFromAFolderWithASpaceAndWritesNothingThere(@TempDir Path temp)
      throws Exception {
    Path folder = Files.createDirectory(temp.resolve("my tools"));
    String name = "roundmc-" + Version.NUMBER;
    Path archive = Path.of("target", name + ".tar.gz").toAbsolutePath();
    assertEquals(0, Child.run(folder, Map.of(), "tar", "xzf", archive.toString()).code());
    Path home = folder.resolve(name);
    List<Path> before = list(home);
    for (String file : List.of("LICENSE", "NOTICE", "docs/usage.md", "lib/spark/RELEASE")) {
      assertTrue(before.contains(home.resolve(file)), file);
    }

    Result result =
        Child.run(
            folder,
            Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString()),
            name + "/submit-scripts/roundmc",
            name + "/experiments/examples/parity-code.cnf",
            "--no-preprocess",
            "--timeout=200",
            "--format=json");
    assertTrue(result.err().lines().allMatch(line -> line.contains(" so far")), result.err());
    long count = 240_576_905_760_364L;
    assertTrue(result.json().get("lower").asLong() <= count, result.out());
    assertTrue(result.json().get("upper").asLong() >= count, result.out());
    assertEquals(before, list(home));

    String complete =
        "source \"$0\"; COMP_WORDS=(roundmc count --jou); COMP_CWORD=2;"
            + " COMP_LINE='roundmc count --jou'; _complete_roundmc; echo \"${COMPREPLY[@]}\"";
    String script = home.resolve("completion/roundmc.bash").toString();
    assertEquals("--journal\n", Child.run(folder, Map.of(), "bash", "-c", complete, script).out());
  }

  private static List<Path> list(Path home) throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.sorted().toList();
    }
  }
}
