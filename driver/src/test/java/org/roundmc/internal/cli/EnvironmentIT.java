package org.roundmc.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.cli.Fixtures.TINY;
import static org.roundmc.internal.cli.Fixtures.chain;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.cli.Fixtures.Result;
import org.roundmc.internal.console.ExitCode;

/** The launcher among the paths, limits and variables that sites have. */
class EnvironmentIT {
  private static final String LAUNCHER = System.getProperty("roundmc.launcher");
  private static final String THREE = "c s exact arb int 3\n";

  @TempDir Path folder;

  @Test
  void theArchiveServesUnderAPathThatAUrlWouldEscape() throws Exception {
    Path home = Files.createDirectories(folder.resolve("my #1 100%/lib")).getParent();
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    String install =
        "cd \"${0%/*}/..\" && cp -R submit-scripts conf \"$1\""
            + " && cp driver/target/roundmc.jar \"$1/lib\"";
    assertEquals(0, Child.run(folder, Map.of(), "sh", "-c", install, LAUNCHER, home + "").code());
    Map<String, String> environment =
        Map.of(
            "ROUNDMC_CACHE",
            home + "/a cache",
            "TMPDIR",
            temporary.toString(),
            "ROUNDMC_JAVA_OPTS",
            "-Xlog:class+load=info:stderr");

    Result result = Child.run(folder, environment, home + "/submit-scripts/roundmc", "-V");

    assertTrue(result.err().contains("cli.Main source: shared objects file"));
    try (Stream<Path> left = Files.list(temporary)) {
      assertEquals(0, left.count());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, G1",
    "JDK_JAVA_OPTIONS, Parallel",
    "_JAVA_OPTIONS, Serial",
    "ROUNDMC_JAVA_OPTS, G1"
  })
  void aCollectorThatTheUserNamesIsUsed(String variable, String collector) throws Exception {
    String option = "-XX:+Use" + collector + "GC";
    Map<String, String> environment = Map.of(variable, option + " -XX:+PrintCommandLineFlags");
    Result result = Child.run(folder, environment, LAUNCHER, file(TINY), "--no-spark");
    assertTrue(
        result.err().lines().anyMatch(line -> line.startsWith("-XX:") && line.contains(option)),
        result.err());
    assertTrue(result.out().endsWith(THREE), result.err());
  }

  @ParameterizedTest
  @CsvSource({"2000000, ''", "3500000, ''", "2000000, -Xmx16g"})
  @EnabledOnOs(OS.LINUX)
  void countsUnderALimitOnAddressSpace(int kibibytes, String options) throws Exception {
    Result result = limited(kibibytes, options, file(TINY));
    assertTrue(result.out().endsWith(THREE), result.err());
    assertEquals(!options.isEmpty(), result.err().contains("leaves room for a heap of"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void underThatLimitTheAdviceIsToRaiseIt() throws Exception {
    Result full = limited(2_000_000, "-Xmx32m", file(chain(2_000_000)));
    Result hopeless = limited(300_000, "", file(TINY));
    for (Result result : new Result[] {full, hopeless}) {
      assertEquals(ExitCode.STOPPED, result.code(), result.err());
      assertTrue(result.err().contains("ulimit -v"), result.err());
      assertFalse(result.err().contains("-Xmx16g"), result.err());
    }
  }

  @ParameterizedTest
  @CsvSource({"ganak, '', frac 5/4", "ganak_static, 2.4, float 1.250000000000000e+00"})
  void aLinkNamedForGanakStandsIn(String name, String release, String count) throws Exception {
    String link = Files.createSymbolicLink(folder.resolve(name), Path.of(LAUNCHER)).toString();
    String formula = file(TINY + "c p weight 1 0.25 0\n");
    Result result = Child.run(folder, Map.of("ROUNDMC_GANAK", release), link, "--mode=1", formula);
    assertTrue(result.out().contains("\nc s exact arb " + count + "\n"), result.toString());
  }

  private Result limited(int kibibytes, String options, String file) throws Exception {
    String script = "ulimit -v " + kibibytes + "; exec \"$0\" \"$1\" --no-spark";
    return Child.run(
        folder, Map.of("ROUNDMC_JAVA_OPTS", options), "bash", "-c", script, LAUNCHER, file);
  }

  private String file(String text) throws Exception {
    return Fixtures.write(folder, text);
  }
}
