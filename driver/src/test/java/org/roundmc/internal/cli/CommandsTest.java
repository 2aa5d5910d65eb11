package org.roundmc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.cli.Fixtures.TINY;
import static org.roundmc.internal.cli.Fixtures.chain;
import static org.roundmc.internal.cli.Fixtures.chainCount;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.cli.Fixtures.Result;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Version;
import org.roundmc.internal.files.Store;

/** The commands, run in this JVM. The integration tests start processes. */
class CommandsTest {
  @TempDir Path folder;

  @Test
  void sameSeedGivesSameCountOnThreadsAndSpark() throws IOException {
    String file = "../experiments/examples/parity-code.cnf";
    BigInteger count = new BigInteger("240576905760364");
    String options = "--no-exact -d 0.1 -s -7 --format json ";
    JsonNode expected = run(file, options + "--threads 1").json();
    assertEquals("approx", expected.get("status").asText());
    assertTrue(big(expected, "lower").compareTo(count) <= 0);
    assertTrue(big(expected, "upper").compareTo(count) >= 0);
    for (String engine :
        List.of("--threads 3", "--master local[1]", "--master local[2] --split 4")) {
      assertEquals(expected.get("count"), run(file, options + engine).json().get("count"), engine);
    }
  }

  @Test
  void boundsAreTheSameOnThreadsOnSparkAndFromAJournal() throws IOException {
    String file = file(chain(80));
    String options = "--method bounds --no-preprocess --effort 0.003 -d 0.001 --format json ";
    String journal = "--journal " + folder.resolve("journal");
    Result first = run(file, options + "--threads 1 " + journal);
    assertEquals(ExitCode.OK, first.code());
    JsonNode expected = first.json();
    assertEquals("bounds", field(expected, "status"));
    assertTrue(big(expected, "lower").compareTo(chainCount(80)) <= 0);
    assertTrue(big(expected, "lower").shiftLeft(6).compareTo(chainCount(80)) > 0);
    assertTrue(big(expected, "upper").compareTo(chainCount(80)) >= 0);
    for (String engine : List.of("--threads 2 " + journal, "--master local[2]")) {
      JsonNode found = run(file, options + engine).json();
      for (String name : List.of("lower", "upper", "guess")) {
        assertEquals(expected.get(name), found.get(name), engine);
      }
    }
  }

  /** Its hidden variables go to the solver, and its last rounds have many blocks. */
  @Test
  void sameSeedSamplesSameCountOnThreadsAndSpark() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("p cnf 60 150\nc p show");
    IntStream.rangeClosed(1, 48).forEach(v -> text.append(' ').append(v));
    for (int i = 0; i < 3 * 150; i++) {
      text.append(i % 3 == 0 ? " 0\n" : " ").append(random.nextBoolean() ? "-" : "");
      text.append(1 + i % 3 * 20 + random.nextInt(20));
    }
    String file = file(text + " 0\n");
    Path log = folder.resolve("tasks.tsv");
    Path journal = folder.resolve("journal");
    String options = "--method sample --no-preprocess --effort 0.001 -e 0.02 --format json ";
    Result first = run(file, options + "--threads 1 --task-log " + log + " --journal " + journal);
    JsonNode expected = first.json();
    assertEquals("sample", field(expected, "method"));
    assertTrue(big(expected, "upper").compareTo(big(expected.get("sampling"), "bound")) <= 0);
    assertTrue(Files.readString(log).contains("\t-1\t0\t1\t"), "some round has a second block");
    assertEquals(
        expected.get("count"),
        run(file, options + "--journal " + journal + " --task-log " + log).json().get("count"));
    assertEquals(2, Files.readAllLines(log).size(), "the journal holds every block");
    for (String engine : List.of("--threads 2", "--master local[2]")) {
      JsonNode other = run(file, options + engine).json();
      assertEquals(expected.get("count"), other.get("count"), engine);
      assertEquals(expected.get("sampling"), other.get("sampling"), engine);
    }
  }

  @Test
  void theHashOfACompressedFileIsOfItsBytesOnDisk() throws Exception {
    Path file = folder.resolve("f.cnf.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(chain(3000).getBytes(UTF_8));
    }
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
    assertEquals(
        HexFormat.of().formatHex(digest),
        field(run(file.toString(), "--threads 1 --format json").json(), "inputSha256"));
  }

  @Test
  void jsonDescribesTheInput() throws Exception {
    String text = "p cnf 3 2\nc p show 1 2 0\n1 2 0\n";
    Result result = run(file(text), "--format json");
    JsonNode json = result.json();
    assertEquals(
        "exact 3 3 3",
        String.join(
            " ",
            field(json, "status"),
            field(json, "count"),
            field(json, "lower"),
            field(json, "upper")));
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    assertEquals(HexFormat.of().formatHex(digest), field(json, "inputSha256"));
    assertEquals(
        "{\"variables\":3,\"clauses\":1,\"xors\":0,\"counted\":2}", json.get("input").toString());
    assertTrue(json.get("reduced").isObject());
    assertEquals(1, json.get("warnings").size());
    assertTrue(result.err().startsWith("roundmc: warning: "), result.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -e 0,8                      | write 0.8
          -d 5%                       | write 0.05
          -d 0,1%                     | write 0.001
          -e NaN                      | not a number
          -e 1e999                    | not a number
          -e 0                        | above 0
          --effort 0                  | above 0
          --no-exact --method exact   | contradicts
          -d 0                        | above 0
          -d 1.5                      | at most 1
          -s 1.5                      | whole number
          --timeout 10m               | no unit
          --timeout 0                 | above 0
          --split 3                   | power of two
          --split 0                   | power of two
          --threads 0                 | from 1
          --threads 2 --master local  | only one
          --format xml                | competition, approxmc, json
          --algorithm ganak           | roundmc, approxmc4
          --frobnicate                | roundmc count --help
          --journal /                 | regular file
          """)
  void badOptionsGetOneLineOfAdvice(String options, String advice) throws IOException {
    assertRefused(run(file(TINY), options), advice);
  }

  @Test
  void badInputGetsOneLine() throws IOException {
    assertRefused(run(file("p cnf 2 1\n1 two 0\n"), ""), "line 2");
    assertRefused(run(folder + "/no\nsuch", ""), "no?such: cannot read it: no such file");
    assertRefused(run(folder.toString(), ""), "roundmc sweep");
    assertRefused(run("file://host/f.cnf", ""), "file:///FOLDER/NAME");
    assertRefused(run(file(TINY), "--task-log nosuchscheme:///log"), "takes only a path");
    assertRefused(run("nosuchscheme:///f.cnf", ""), "nosuchscheme");
    assertRefused(run(file(chain(20)), "--no-preprocess --master nonsense"), "spark://HOST:PORT");
  }

  @Test
  void readsHadoopUris() throws IOException {
    for (String uri : List.of("file://" + file(TINY), Store.uri(Path.of(file(TINY))))) {
      assertTrue(run(uri, "--no-spark").out().contains("c s exact arb int 3\n"), uri);
    }
  }

  @Test
  void numbersIgnoreTheLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      String out =
          run(file(chain(20)), "--no-spark --no-preprocess -e 0.5 --format COMPETITION").out();
      assertTrue(out.endsWith("c s pac guarantees epsilon: 0.5 delta: 0.2\n"), out);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void resultThatCannotBeWrittenIsAFault() throws IOException {
    PrintStream broken = new PrintStream(new ByteArrayOutputStream());
    broken.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertEquals(ExitCode.FAULT, runWith(broken, new PrintStream(err), file(TINY)));
    assertTrue(err.toString().contains("could not write"));
  }

  @Test
  void preprocessedFormulaHasTheSameCount() throws IOException {
    Result reduced = run("preprocess", file(chain(40).replace("p cnf 40", "p cnf 43")));
    assertEquals(ExitCode.OK, reduced.code());
    assertTrue(reduced.out().startsWith("c o input: 43 variables (43 counted), 39 clauses"));
    JsonNode json = run(file(reduced.out()), "--strict --no-spark -d 0.001 --format json").json();
    BigInteger count = chainCount(40).shiftLeft(3);
    assertTrue(
        big(json, "lower").compareTo(count) <= 0 && big(json, "upper").compareTo(count) >= 0);
  }

  @Test
  void exactCountsAndRacesRunOnSparkAsOnOneThread() throws IOException {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("p cnf 60 100\n");
    for (int i = 0; i < 3 * 100; i++) {
      text.append(random.nextBoolean() ? "-" : "").append(1 + i % 3 * 20 + random.nextInt(20));
      text.append(i % 3 == 2 ? " 0\n" : " ");
    }
    String file = file(text.toString());
    Path log = folder.resolve("tasks.tsv");
    String options = "--effort 0.0001 --format json --method ";
    JsonNode spark = run(file, options + "exact --master local[2] --task-log " + log).json();
    assertTrue(Files.readAllLines(log).size() > 2, "no piece ran on Spark");
    assertEquals(
        run(file, "--method exact --threads 1 --format json").json().get("count"),
        spark.get("count"));
    JsonNode race = run(file, options + "race --master local[3]").json();
    assertEquals(
        race.get("count"),
        run(file, options + field(race, "method") + " --threads 1").json().get("count"));
  }

  @Test
  void journalResumesToTheSameCount() throws IOException {
    String file = file(chain(30));
    Path journal = folder.resolve("journal");
    String options = "--no-preprocess --threads 1 -d 0.01 --format json --journal " + journal;
    JsonNode whole = run(file, options).json();
    List<String> lines = Files.readAllLines(journal);
    Files.writeString(journal, String.join("\n", lines.subList(0, 7)));
    Result resumed = run(file, options);
    assertTrue(resumed.err().contains("resuming with 3 of"), resumed.err());
    assertEquals(whole.get("count"), resumed.json().get("count"));
    assertEquals(lines, Files.readAllLines(journal));
    assertRefused(run(file(TINY), options), "another formula");
  }

  @Test
  void anyMethodSaysThatItGoesOnFromAJournal() throws IOException {
    String file = file(chain(30));
    String options = "--no-preprocess --threads 1 --method sample --journal " + folder.resolve("j");
    assertFalse(run(file, options).err().contains("going on from"));
    assertTrue(run(file, options).err().contains("going on from the work in the journal"));
  }

  @Test
  void aJournalHoldsToTheWayItsFileWasRead() throws IOException {
    String file = file(TINY + "c p weight 1 0.25 0\n");
    List<String> ways = List.of("", " --missing-weight one", " --ignore-weights", " --fraction");
    for (String first : ways) {
      Path journal = folder.resolve("journal" + ways.indexOf(first));
      String options = "--threads 1 --method exact --format json --journal " + journal;
      JsonNode count = run(file, options + first).json().get("count");
      String kept = Files.readString(journal);
      for (String second : ways) {
        Result again = run(file, options + second);
        if (second.equals(first)) {
          assertEquals(count, again.json().get("count"));
        } else {
          assertEquals(2, again.code());
          assertTrue(again.err().contains("other options"), again.err());
        }
        assertEquals(kept, Files.readString(journal));
      }
    }
  }

  @Test
  void aJournalWithNoReadingServesOnlyWhatItsReleaseCouldRead() throws IOException {
    String weight = "c p weight 1 0.25 0\n";
    for (String lines : List.of(weight, "c p gweight 0.5 0\n")) {
      String file = file(TINY + lines);
      Path journal = folder.resolve("journal" + lines.length());
      String options = "--threads 1 --method exact --journal " + journal;
      run(file, options);
      Files.writeString(journal, Files.readString(journal).replaceFirst("reading .*\n", ""));
      assertEquals(2, run(file, options + " --fraction").code());
      assertEquals(lines.equals(weight) ? 0 : 2, run(file, options).code());
    }
  }

  @Test
  void aFractionKeepsEveryDigit() throws IOException {
    // The models of a chain by their last bit, where true weighs 1/3 and false 123456789.
    StringBuilder text = new StringBuilder(chain(30));
    BigInteger heavy = BigInteger.valueOf(3 * 123456789L);
    BigInteger ofTrue = BigInteger.ONE;
    BigInteger ofFalse = BigInteger.ZERO;
    for (int v = 1; v <= 30; v++) {
      text.append("c p weight " + v + " 1/3 0\nc p weight " + -v + " 123456789 0\n");
      BigInteger all = ofTrue.add(ofFalse);
      ofFalse = ofTrue.multiply(heavy);
      ofTrue = all;
    }
    String fraction = ofTrue.add(ofFalse) + "/" + BigInteger.valueOf(3).pow(30);
    String file = file(text.toString());
    String options = "--threads 1 --no-preprocess --fraction --journal " + folder.resolve("j");
    assertTrue(run(file, options).out().endsWith("\nc s exact arb frac " + fraction + "\n"));
    assertEquals(fraction, run(file, options + " --format json").json().get("fraction").asText());
    assertTrue(run(file, "--threads 1 --format json").json().get("fraction").isNull());
    assertRefused(run(file, "--fraction --method sample"), "--method exact");
  }

  @Test
  void aCompletedWeightGetsOneNoteThatNamesTheOption() throws IOException {
    String file = file(TINY + "c p weight 1 0.25 0\nc p weight 2 0.5 0\n");
    Result noted = run(file, "--threads 1 --strict");
    assertEquals(0, noted.code());
    assertTrue(noted.err().matches("roundmc: note: .*line 3: .*--missing-weight.*\n"), noted.err());
    Result chosen = run(file, "--threads 1 --missing-weight one --fraction");
    assertEquals("", chosen.err());
    assertTrue(chosen.out().endsWith(" frac 7/8\n"), chosen.out());
    assertRefused(run(file, "--threads 1 --missing-weight one --ignore-weights"), "contradicts");
  }

  @Test
  void taskLogListsTasksAndSparesOtherFiles() throws IOException {
    String file = file(chain(30));
    Path log = folder.resolve("tasks.tsv");
    String options = "--no-preprocess --threads 1 --split 1 --format json --task-log ";
    run(file, options + log);
    JsonNode repetitions = run(file, options + log).json().get("repetitions");
    List<String> lines = Files.readAllLines(log);
    assertEquals(2 + repetitions.size(), lines.size());
    assertTrue(lines.get(1).matches("serial\t-\t-\t-\t[0-9.]+\t-\t-"), lines.get(1));
    String first = "0\t0\t" + repetitions.get(0).get("hashes") + "\t-1\t[0-9.]+\t-1\t[1-9][0-9]*";
    assertTrue(lines.get(2).matches(first), lines.get(2));
    assertRefused(run(file, options + file), "not a task log");
    assertEquals(chain(30), Files.readString(Path.of(file)));
  }

  @Test
  void standsInForApproxMc() throws IOException {
    String file = file(chain(30));
    String count =
        field(run(file, "--no-preprocess --no-spark -s 5 --format json").json(), "count");
    System.setProperty("roundmc.approxmc", "true");
    try {
      Result result = run(file, "--verb 0 --arjun 0 --seed 5 --sparse 1 --velimratio 1.6");
      assertTrue(
          result.out().matches("c \\[appmc\\] .*\ns SATISFIABLE\ns mc " + count + "\n"),
          result.out());
      assertEquals(2, result.err().lines().filter(line -> line.contains("no effect")).count());
      assertTrue(run(file, "-v 1").out().startsWith("c o roundmc"));
      assertEquals("c o roundmc " + Version.NUMBER + "\n", run("-v", "").out());
      assertFalse(run("--help", "").out().contains("--sparse"));
    } finally {
      System.clearProperty("roundmc.approxmc");
    }
  }

  @Test
  void helpHasExamples() {
    for (String command : List.of("--help", "count --help", "help count", "preprocess -h")) {
      String[] words = command.split(" ", 2);
      Result result = run(words[0], words.length > 1 ? words[1] : "");
      assertEquals(ExitCode.OK, result.code());
      assertTrue(result.out().contains("Example"), command);
    }
    assertTrue(run("--version", "").out().matches("roundmc \\d+\\.\\d+\\.\\d+\\S*\n"));
  }

  private static void assertRefused(Result result, String words) {
    assertEquals(ExitCode.USAGE, result.code(), result.err());
    assertEquals("", result.out());
    assertEquals(1, result.err().lines().count(), result.err());
    assertTrue(result.err().contains(words), result.err());
  }

  private String file(String text) throws IOException {
    return Fixtures.write(folder, text);
  }

  private static String field(JsonNode json, String name) {
    return json.get(name).asText();
  }

  private static BigInteger big(JsonNode json, String name) {
    return new BigInteger(field(json, name));
  }

  static Result run(String first, String rest) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = (first + "\0" + rest.replace(' ', '\0')).split("\0");
    int code = runWith(new PrintStream(out), new PrintStream(err), args);
    return new Result(code, out.toString(), err.toString());
  }

  private static int runWith(PrintStream out, PrintStream err, String... args) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    System.setOut(out);
    System.setErr(err);
    try {
      return Main.run(args);
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }
}
