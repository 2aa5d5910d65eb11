package org.roundmc.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.cli.Fixtures.TINY;
import static org.roundmc.internal.cli.Fixtures.assertRefused;
import static org.roundmc.internal.cli.Fixtures.chain;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.cli.Fixtures.Result;

/** The commands sample and marginals, and assumptions, run in this JVM. */
class QuestionsTest {
  /** Of 1, 2 and 4: 010, 011 and 101. */
  private static final String NAMED =
      "c 1 =SUM(A1)\nc 2 Log, \"all\"\nc 3 0\nc p show 4 1 2 0\np cnf 4 4\n1 2 0\n-1 -2 0\n-1 3 0\n-3 4 0\n";

  @TempDir Path folder;

  @Test
  void everyFormatHasTheSameSamples() throws IOException {
    List<String> lines = rows(run("sample FILE -n 40", NAMED).out());
    assertEquals(Set.of("-1 2 -4 0", "-1 2 4 0", "1 -2 4 0"), Set.copyOf(lines));

    JsonNode json = run("sample FILE -n 40 --format json", NAMED).json();
    assertEquals("exact", json.get("status").asText());
    assertEquals(40, json.get("written").asInt());
    Result csv = run("sample FILE -n 40 --format csv", NAMED);
    List<String> table = csv.out().lines().toList();
    assertEquals("'=SUM(A1),\"Log, \"\"all\"\"\",4", table.get(0));
    assertTrue(csv.err().contains("exactly uniform"), csv.err());
    for (int i = 0; i < 40; i++) {
      String commas = lines.get(i).replace(" 0", "").replace(' ', ',');
      assertEquals("[" + commas + "]", json.get("samples").get(i).toString());
      assertEquals(commas.replaceAll("-\\d", "0").replaceAll("[1-9]", "1"), table.get(i + 1));
    }
  }

  @Test
  void samplesOfCellsStateTheirTolerance() throws IOException {
    String line = "sample FILE -n 3 --method hash --no-preprocess -e 0.5 -d 0.1 --format json";
    JsonNode json = run(line, chain(60)).json();
    assertEquals("approx", json.get("status").asText());
    assertEquals(0.5, json.get("tolerance").asDouble());
    assertTrue(json.get("guarantee").asText().matches(".*1\\.5.*0\\.9"), json.toString());
  }

  @Test
  void uniGensFileHasOnlySamples() throws IOException {
    Path file = folder.resolve("samples");
    String line = "--kappa 0.5 --multisample 1 --seed 3 --sampleout " + file + " FILE";
    Result result = Fixtures.through("unigen", folder, line, TINY);
    assertEquals(0, result.code(), result.err());
    assertEquals(rows(run("sample FILE -s 3 -n 500", TINY).out()), Files.readAllLines(file));
  }

  @Test
  void marginalsOfVariablesAndOfQueries() throws IOException {
    assertEquals(
        List.of("1 1 0.3333333333333333", "2 2 0.6666666666666667", "4 2 0.6666666666666667"),
        rows(run("marginals FILE", NAMED).out()));
    assertEquals(
        List.of("variable,name,count,fraction", "1,'=SUM(A1),1,0.5"),
        run("marginals FILE --assume 4 --format csv", NAMED).out().lines().limit(2).toList());
    Path queries = Files.writeString(folder.resolve("queries"), "c pairs\n2 -4 0\n\n1,2\n");
    assertEquals(
        "[{\"literals\":[2,-4],\"count\":\"1\",\"fraction\":\"0.5\"},"
            + "{\"literals\":[1,2],\"count\":\"0\",\"fraction\":\"0\"}]",
        run("marginals FILE --assume -1 --format json --queries " + queries, NAMED)
            .json()
            .get("marginals")
            .toString());
    Files.writeString(queries, "1\n2 3\n");
    assertRefused(run("marginals FILE --queries " + queries, NAMED), "line 2");
  }

  @Test
  void marginalsWithoutModelsHaveNoFractions() throws IOException {
    Result result = run("marginals FILE --assume -1,-2", TINY);
    assertEquals(List.of("1 0 -", "2 0 -"), rows(result.out()));
    assertTrue(result.err().contains("unsatisfiable"), result.err());
  }

  @Test
  void assumptionsRestrictACountAndBelongToItsJournal() throws IOException {
    String line = "count FILE --format json --journal " + folder.resolve("journal");
    JsonNode json = run(line + " --assume -1 --assume=-3", chain(6)).json();
    assertEquals("3", json.get("count").asText());
    assertEquals("[-3,-1]", json.get("assumptions").toString());
    assertRefused(run(line + " --assume 1", chain(6)), "journal");
    assertRefused(run(line, chain(6)), "journal");
    assertEquals(
        List.of("-1 2 0", "-1 2 0"), rows(run("sample FILE -n 2 --assume -1", TINY).out()));
  }

  @ParameterizedTest
  @CsvSource({
    "sample FILE --assume 1 --assume 2, under the assumptions",
    "sample FILE -n -1, below 0",
    "sample FILE --method bounds, only for",
    "sample FILE --assume 5, no literal 5",
    "marginals FILE --assume -3, does not count variable 3",
    "count FILE --assume x, no literal",
    "marginals FILE --queries missing, cannot read"
  })
  void badQuestionsAreRefused(String line, String words) throws IOException {
    assertRefused(run(line, NAMED), words);
  }

  private static List<String> rows(String text) {
    return text.lines().filter(line -> !line.startsWith("c ")).toList();
  }

  private Result run(String line, String formula) throws IOException {
    return Fixtures.run(folder, line + " --threads 1", formula);
  }
}
