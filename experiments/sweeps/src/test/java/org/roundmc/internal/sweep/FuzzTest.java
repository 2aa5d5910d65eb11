package org.roundmc.internal.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damaged files yield a result or one clear line, and a refusal leaves them as they were. */
@EnabledOnOs(OS.LINUX)
class FuzzTest {
  private static final List<String> TOKENS =
      List.of(
          "",
          "null",
          "-1",
          "0",
          "1e999",
          "1e-999",
          "NaN",
          "\"",
          ",",
          "\n",
          "\r",
          "\t",
          "\0",
          "[]",
          "{}",
          "[null]",
          "\"x\"",
          "true",
          "99999999999999999999",
          "\u00ff",
          "\\u0000",
          "../",
          "'",
          "timeout",
          "exact",
          "{file}",
          "0.000000001",
          "999999999999");

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "manifest.json, 1",
    "results.csv, 1",
    "results.csv, 2",
    "definition.json, 1",
    "exact.tsv, 1"
  })
  void damageIsSurvivedOrExplained(String name, int version) throws IOException {
    lab.write("formulas/y/c.cnf", "p cnf 0 0\n");
    if (version == 1) {
      lab.copyVersion1();
    } else {
      lab.copyVersion2();
    }
    Path file = lab.out().resolve(name);
    String intact = Files.readString(file, ISO_8859_1);
    Random random = new Random(name.hashCode());
    Set<Integer> codes = new HashSet<>();
    int rounds = Integer.getInteger("fuzz.rounds", 80) / (name.equals("results.csv") ? 2 : 1);
    for (int round = 0; round < rounds; round++) {
      String damaged = damage(intact, random);
      Files.writeString(file, damaged, ISO_8859_1);
      for (List<Object> command : commands(name)) {
        Lab.Exit exit = Lab.roundmc(command);
        String story = "round " + round + ": " + exit.err() + damaged;
        assertTrue(exit.code() == 0 || exit.code() == 2, story);
        assertFalse(exit.err().contains("Exception"), story);
        assertEquals(
            exit.code() / 2,
            exit.err().lines().filter(l -> l.contains(": error: ")).count(),
            story);
        assertEquals(damaged, Files.readString(file, ISO_8859_1));
        codes.add(exit.code());
      }
    }
    assertEquals(Set.of(0, 2), codes);
  }

  private List<List<Object>> commands(String name) {
    List<Object> report = List.of("report", lab.out(), "--exact", lab.out().resolve("exact.tsv"));
    List<Object> dryRun = List.of("sweep", "--dry-run", "-f", lab.out().resolve("definition.json"));
    return switch (name) {
      case "definition.json" -> List.of(List.of(dryRun, "-o", lab.folder().resolve("new")));
      case "exact.tsv" -> List.of(report);
      default -> List.of(report, List.of(dryRun, "-o", lab.out(), "--redo-changed"));
    };
  }

  /** Half of the changes replace a whole value, which gets past the syntax to the checks behind. */
  private static String damage(String text, Random random) {
    int start = random.nextInt(text.length());
    int end = Math.min(text.length(), start + random.nextInt(4));
    if (random.nextBoolean()) {
      String borders = ",:[]{}\t\n";
      while (start > 0 && borders.indexOf(text.charAt(start - 1)) < 0) {
        start--;
      }
      end = start;
      while (end < text.length() && borders.indexOf(text.charAt(end)) < 0) {
        end++;
      }
    } else if (random.nextInt(5) == 0) {
      end = text.length();
    }
    return text.substring(0, start)
        + TOKENS.get(random.nextInt(TOKENS.size()))
        + text.substring(end);
  }
}
