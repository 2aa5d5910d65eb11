package org.roundmc.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.cli.Fixtures.Result;
import org.roundmc.internal.console.Version;

/** The tar.gz, as a new user meets it. */
class ReleaseIT {
  /** Words from the terms themselves, which a mere reference to a licence lacks. */
  private static final Pattern TERMS =
      Pattern.compile("(?i)without\\s+warrant|disclaim|as.is.\\s+basis|no\\s+warranty");

  private static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack(@TempDir Path temp) throws Exception {
    folder = Files.createDirectory(temp.resolve("my tools"));
    String name = "roundmc-" + Version.NUMBER;
    Path archive = Path.of("target", name + ".tar.gz").toAbsolutePath();
    assertEquals(0, Child.run(folder, Map.of(), "tar", "xzf", archive.toString()).code());
    home = folder.resolve(name);
  }

  @Test
  void countsOnSparkFromAFolderWithASpaceAndWritesNothingThere() throws Exception {
    String name = home.getFileName().toString();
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
            "--timeout=3600",
            "--format=json");
    assertTrue(Fixtures.isOnlyProgress(result.err()), result.err());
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

  @Test
  void everyJarOfSparkHasItsLicence() throws IOException {
    List<Path> jars = files(home.resolve("lib/spark/jars"));
    assertTrue(jars.size() > 100, jars.toString());
    for (Path jar : jars) {
      assertHasTerms(home.resolve("licenses/" + jar.getFileName().toString().replace(".jar", "")));
    }
  }

  @Test
  void everyBundledLibraryHasItsLicenceInTheJarAndBesideIt() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(home.resolve("lib/roundmc.jar"))) {
      // These do not leave their coordinates in the jar.
      List<String> names = new ArrayList<>(List.of("picocli", "xz", "jspecify"));
      for (Path file : files(jar.getPath("META-INF/maven"))) {
        if (!file.toString().contains("org.roundmc")) {
          names.add(file.getParent().getFileName().toString());
        }
      }
      assertTrue(names.contains("jfreechart"), names.toString());
      for (String name : names) {
        assertHasTerms(jar.getPath("META-INF/licenses/libraries", name));
        assertHasTerms(home.resolve("licenses").resolve(name));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"jfreechart, /, org/jfree", "org.ow2.sat4j.core, /org/roundmc/shaded, org/sat4j"})
  void whatIsUnderTheLgplComesWithItsSource(String library, String root, String prefix)
      throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(home.resolve("lib/roundmc.jar"))) {
      Path pom =
          files(jar.getPath("META-INF/maven")).stream()
              .filter(file -> file.endsWith(library + "/pom.properties"))
              .findFirst()
              .orElseThrow();
      Properties built = new Properties();
      built.load(new StringReader(Files.readString(pom)));
      Path source =
          home.resolve("sources/" + library + "-" + built.get("version") + "-sources.jar");
      try (ZipFile sources = new ZipFile(source.toFile())) {
        // By package, since a source file may hold more than one class.
        List<Path> missing =
            files(jar.getPath(root, prefix)).stream()
                .filter(file -> file.toString().endsWith(".class"))
                .map(file -> jar.getPath(root).relativize(file.getParent()))
                .distinct()
                .filter(name -> sources.stream().noneMatch(entry -> isSourceIn(name, entry)))
                .toList();
        assertEquals(List.of(), missing);
      }
    }
  }

  private static boolean isSourceIn(Path folder, ZipEntry entry) {
    return entry.getName().startsWith(folder + "/") && entry.getName().endsWith(".java");
  }

  private static void assertHasTerms(Path library) throws IOException {
    StringBuilder texts = new StringBuilder();
    for (Path file : files(library)) {
      texts.append(Files.readString(file, ISO_8859_1));
    }
    assertTrue(TERMS.matcher(texts).find(), library.toString());
  }

  private static List<Path> files(Path root) throws IOException {
    return list(root).stream().filter(Files::isRegularFile).toList();
  }

  private static List<Path> list(Path home) throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.sorted().toList();
    }
  }
}
