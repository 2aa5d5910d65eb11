package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From flags and files to runs, as --dry-run lists them. */
@EnabledOnOs(OS.LINUX)
class DefinitionTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    for (String name : List.of("x/a.cnf", "x/b.cnf.gz", "y/c.cnf", "y/notes.txt", "y/._c.cnf")) {
      lab.write("formulas/" + name, name);
    }
  }

  @Test
  void aDryRunListsEveryFormulaCounterAndSeedAndWritesNothing() {
    List<String> runs =
        dryRun(
            lab.formulas(),
            "--cores=2",
            "--seeds=7..8",
            "-d",
            "0.001",
            "--counter=approxmc4",
            "--counter=h=roundmc --no-exact -e 0.3");

    assertEquals(3 * 2 * 2, runs.size());
    assertEquals(
        List.of(
            "approxmc4 on x/a.cnf with seed 7: roundmc count --seed 7 --epsilon 0.8 --delta 0.001"
                + " --algorithm approxmc4 --threads 2 --no-spark formulas/x/a.cnf",
            "h on x/a.cnf with seed 7: roundmc count --seed 7 --delta 0.001 --algorithm roundmc"
                + " --threads 2 --no-spark --no-exact -e 0.3 formulas/x/a.cnf"),
        runs.subList(0, 2));
    assertFalse(Files.exists(lab.out()));
  }

  @Test
  void placeholdersAreFilledAlikeInEveryLocale() throws IOException {
    Path program = lab.write("my {seed} counter", "");
    assertTrue(program.toFile().setExecutable(true));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertEquals(
          List.of(
              "p on c.cnf with seed 1: 'my {seed} counter' 0.5 0.0001 1.5 1536 1 '{x}'"
                  + " --in=formulas/y/c.cnf"),
          dryRun(
              lab.formulas().resolve("y"),
              List.of("-e", "0.5", "-d", "1e-4", "--timeout", "1.5", "--memory", "1.5GiB"),
              List.of("--set", "bin=" + program, "--counter"),
              "p={bin} {epsilon} {delta} {timeout} {memory} {cores} {{x} --in={file}"));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void listsAndTablesChooseFormulas() throws IOException {
    Path list = lab.write("formulas/list", "\ufeff# chosen\r\nx/b.cnf.gz\r\n\r\nx/b.cnf.gz\r\n");
    Path index =
        lab.write("formulas/i.tsv", "tier\tfile\n1\tx/a.cnf\n2\ty/notes.txt\n3\tgone.cnf\n");

    assertEquals(List.of("x/b.cnf.gz"), names(dryRun("--list", list)));
    assertEquals(List.of("x/a.cnf"), names(dryRun("--index", index, "--where", "tier=1")));
    assertEquals(
        List.of("x/a.cnf", "y/notes.txt"), names(dryRun("--index", index, "--where", "tier=1,2")));
    Lab.roundmc("sweep", "--index", index).assertRefused("i.tsv: line 4: ");
    Lab.roundmc("sweep", "--index", index, "--where", "tier=1,9")
        .assertRefused("no row has tier '9'");
  }

  @Test
  void aVersion1DefinitionIsReadAndFlagsOverrideIt() throws IOException {
    lab.copyVersion1();
    Files.delete(lab.out().resolve("manifest.json"));
    Files.delete(lab.out().resolve("results.csv"));

    List<String> runs = dryRun("-f", lab.out().resolve("definition.json"), "-d", "0.05");

    assertEquals(4, runs.size());
    assertEquals(
        "peer on c.cnf with seed -4: /bin/echo 10 512 2 0.5 0.05 -4 formulas/y/c.cnf", runs.get(3));
  }

  @Test
  void theExperimentsOfThePaperHashWithBothAlgorithms() {
    List<String> runs = dryRun("-f", "../paper.json", lab.formulas().resolve("y"));

    assertEquals(2, runs.size());
    assertTrue(runs.get(0).matches(".*0.8 --delta 0.001 --algorithm roundmc .*--no-exact .*"));
    assertTrue(runs.get(1).matches(".*0.8 --delta 0.001 --algorithm approxmc4 .*--no-exact .*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --epsilon=0,8                 | such as 0.8, not '0,8'
          --epsilon=0                   | epsilon must be a number above 0
          --delta=5%                    | such as 0.05, not '5%'
          --timeout=0                   | timeout must be from
          --timeout=1d                  | in seconds, not '1d'
          --memory=4                    | such as 4g
          --memory=1m                   | at least 16m
          --cores=0                     | at least 1
          --seeds=3..1                  | such as 1,2,3
          --seeds=1..9999999999         | up to a million
          --seeds=9223372036854775808   | 64-bit
          --where=tier=1                | give --index too
          --counter=ganak               | NAME=COMMAND
          --counter=../x=sh {file}      | NAME=COMMAND
          --counter=x=                  | is empty
          --counter=x=sh                | needs {file}
          --counter=x=sh '{file}        | is not closed
          --counter=x=sh -c 'wc {file}' | a word of its own
          --counter=x=sh {fiel}         | {fiel} has no value
          --counter=x=no-such-1 {file}  | found no program 'no-such-1'
          --counter=x=roundmc -s 4      | the sweep itself sets
          no-such-formula.cnf           | no-such-formula.cnf: no such file
          """)
  void aMistakeGetsOneLineAndChangesNothing(String argument, String message) {
    lab.sweep(argument).assertRefused(message);

    assertFalse(Files.exists(lab.out()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"version": 2}                  | format version 2 needs a newer roundmc
          {"timeout": 3}                  | expected a JSON object with "version": 1
          {"version": 1, "timeuot": 3}    | unknown key 'timeuot'
          {"version": 1, "memory": "big"} | memory must be a size
          {"version": 1, "seeds": {}}     | 'seeds' must be a number
          {"version": 1,                  | line 1: not JSON
          """)
  void aMistakeInADefinitionNamesTheFile(String json, String message) throws IOException {
    lab.sweep("-f", lab.write("d.json", json)).assertRefused("d.json: " + message);
  }

  private List<String> dryRun(Object... arguments) {
    Lab.Exit exit = Lab.roundmc("sweep", "--dry-run", "-o", lab.out(), List.of(arguments));
    return exit.assertOk().out().replace(lab.folder() + "/", "").lines().toList();
  }

  private static List<String> names(List<String> runs) {
    return runs.stream().map(run -> run.split(" ")[2]).toList();
  }
}
