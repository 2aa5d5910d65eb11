package org.roundmc.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.cli.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.internal.cli.Fixtures.Result;

/** Command lines that were written for ApproxMC or Ganak, and those with an unknown option. */
class StandInTest {
  /** Three assignments to the projection, six to all variables, and each counts five times. */
  private static final String PROJECTED =
      "c ind 1 2 0\np cnf 4 2\n1 2 0\nx 3 4 0\nc MUST MULTIPLY BY 5\n";

  private static final String EXACT = "c o [appmc] Counted without XORs, i.e. we got exact count\n";

  /** 2.5 × 2 for 1, and 1 − 2.5 for −1, as Ganak completes it. */
  private static final String WEIGHTED = "p cnf 2 1\n1 2 0\nc p weight 1 2.5 0\n";

  @TempDir Path folder;

  /** Together, the last three have the options of 4.0 and 4.1. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        "-v0 -s3 -e0.5",
        "--input FILE",
        "--inp=FILE --detach 0",
        "--verb=0 --seed=2 --epsilon=0.8 --delta=0.2 --log=x --sparse=0 --detachxor=1 --reusemodels=1"
            + " --forcesolextension=0 --start=0 --verbcls=0 --th=1 --simplify=1 --velimratio=1.6 FILE",
        "FILE --e 0.8 --d 0.2 --ignore 0 --arjun 1 --arjuninc 1 --arjundebug 0 --arjuncontrecomp 0"
            + " --arjunirreg 0 --arjunempty 1 --arjunmirror 1 --withe 1 --emptyocc 1",
        "-e 0.8 -d 0.2 --debug 0 --dumpintercnf 0 --log x"
      })
  void aWrapperFindsTheCount(String line) throws IOException {
    Result result = approxMc(line, PROJECTED);
    assertEquals(0, result.code(), result.err());
    assertEquals(
        List.of("s SATISFIABLE", "s mc 15"),
        result.out().lines().filter(text -> !text.startsWith("c ")).toList());
  }

  @Test
  void ignoreDropsTheProjectionAndNothingElse() throws IOException {
    assertTrue(approxMc("--ignore 1 FILE", PROJECTED).out().endsWith("\ns mc 30\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--e 0.5 --d 0.25", "--eps=0.5 --del 0.25"})
  void shortenedNamesSetTheRightOptions(String line) throws IOException {
    Result result = approxMc(line + " --form json", PROJECTED);
    assertEquals(0.5, result.json().get("epsilon").asDouble());
    assertEquals(0.25, result.json().get("delta").asDouble());
  }

  @Test
  void onlyAnExactCountIsMarkedExact() throws IOException {
    assertTrue(approxMc("", PROJECTED).out().contains("\n" + EXACT + "c [appmc] Number of"));
    String hashed = approxMc("--arjun 0", Fixtures.chain(20)).out();
    assertTrue(hashed.contains("\ns mc ") && !hashed.contains(EXACT), hashed);
    assertFalse(run("count --no-spark FILE", PROJECTED).out().contains(EXACT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-v 0",
        "--verb=0 --mode=0 --prob 0 --fast -s 3 --threads -1 --delta 0.05 FILE",
        "-v 0 --tdlook -1 --maxcache=16000 --arjunverb 0 --arjun 0 --appmct 5 --bitsjobs 8 FILE"
      })
  void ganaksLinesForIntegers(String line) throws IOException {
    assertGanaks(
        """
        s SATISFIABLE
        c s type pmc
        c s log10-estimate 1.17609126e+00
        c s exact arb int 15
        """,
        ganak(line, PROJECTED));
  }

  @Test
  void ganaksLinesForFractions() throws IOException {
    assertGanaks(
        """
        s SATISFIABLE
        c s type wmc
        c s log10-estimate 5.44068044e-01
        c o exact quadruple float 3.50000000e+00
        c s exact arb frac 7/2
        """,
        ganak("-v 0 --mode 1 FILE", WEIGHTED));
  }

  @Test
  void olderWrappersOfGanakGetAFloat() throws IOException {
    String lines =
        """
        s SATISFIABLE
        c s type wmc
        c s log10-estimate 5.44068044e-01
        c s exact arb float 3.500000000000000e+00
        """;
    assertGanaks(lines, ganak("-v 0 --precise 1 FILE", WEIGHTED));
    System.setProperty("roundmc.ganak.old", "true");
    try {
      assertGanaks(lines, ganak("-v 0 --mode=1 FILE", WEIGHTED));
    } finally {
      System.clearProperty("roundmc.ganak.old");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', -1/3, SATISFIABLE, neglog10-estimate 6.69467896e-02, quadruple float -1.16666667e+00",
    "--mpfrprec 64, 2/7, SATISFIABLE, log10-estimate 0.00000000e+00, double float 1.00000000e+00",
    "--mpfrprec 256, 2e-400, SATISFIABLE, log10-estimate -3.99154902e+02, octuple float 7.00000000e-400",
    "'', 0, UNSATISFIABLE, log10-estimate -inf, quadruple float 0.00000000e+00"
  })
  void ganaksLinesForFloats(String line, String factor, String verdict, String log, String count)
      throws IOException {
    assertGanaks(
        "s " + verdict + "\nc s type wmc\nc s " + log + "\nc s exact " + count + "\n",
        ganak(line + " -v 0 --mode 7", WEIGHTED + "c MUST MULTIPLY BY " + factor + " 0\n"));
  }

  @Test
  void asGanakItEstimatesOnlyOnRequest() throws IOException {
    String chain = Fixtures.chain(30);
    String exact = "\nc s exact arb frac " + Fixtures.chainCount(30) + "\n";
    assertTrue(ganak("--mode 1 --no-preprocess", chain).out().contains(exact));
    String hashed = ganak("--mode 1 --no-preprocess --method hash", chain).out();
    assertTrue(hashed.contains("\nc s approx arb float ") && !hashed.contains("s exact"), hashed);
    assertTrue(hashed.endsWith("epsilon: 0.8 delta: 0.2\n"), hashed);
  }

  @ParameterizedTest
  @CsvSource({
    "--mode 2, complex",
    "--mode 3 --npolyvars 2, polynomials",
    "--mode=5 --prime 7, prime field",
    "--mode 8, unknown",
    "--mode 0, --mode other than",
    "--compile f.nnf, d-DNNF",
    "--mdoe 1, unknown option"
  })
  void whatOnlyGanakCanDoIsRefusedByName(String line, String words) throws IOException {
    assertRefused(ganak(line, WEIGHTED), words);
  }

  private static void assertGanaks(String lines, Result result) {
    assertEquals(0, result.code(), result.err());
    assertEquals(
        lines + "c s pac guarantees epsilon: 0 delta: 0\n",
        result.out().replaceFirst("^c o Total time \\[Arjun\\+GANAK]: \\d+\\.\\d\\d\n", ""));
  }

  @Test
  void twoFilesAreRefused() throws IOException {
    assertRefused(approxMc("--input a.cnf b.cnf", ""), "second file");
    assertRefused(approxMc("a.cnf b.cnf", ""), "one FILE, but found 'a.cnf' and 'b.cnf'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          count --detachxor 1 f.cnf         | unknown option '--detachxor'
          count -s -7 -e0.1 -x 3 f.cnf      | unknown option '-x'
          count f.cnf --frob=1              | unknown option '--frob'
          count --frob                      | unknown option '--frob'
          --eps 0.1 f.cnf                   | '--eps'; did you mean --epsilon?
          count -delta 0.1 f.cnf            | '-delta'; did you mean --delta?
          count \u2014seed 1 f.cnf          | did you mean --seed?
          preprocess --seed 1 f.cnf         | unknown option '--seed'
          report --frob 1 f.cnf             | unknown option '--frob'
          count f.cnf --seed                | '--seed'
          count                             | 'FILE'
          """)
  void theFileIsNotBlamedForAnOption(String line, String words) throws IOException {
    Result result = run(line, "");
    assertRefused(result, words);
    assertFalse(result.err().contains("f.cnf"), result.err());
  }

  @Test
  void anUnknownOrAmbiguousOptionIsNotSkipped() throws IOException {
    assertRefused(approxMc("--samples 5 FILE", PROJECTED), "unknown option '--samples' (see");
    assertRefused(approxMc("--de 0.1", PROJECTED), "unknown option '--de' (see");
  }

  private Result approxMc(String line, String formula) throws IOException {
    return Fixtures.through("approxmc", folder, line, formula);
  }

  private Result ganak(String line, String formula) throws IOException {
    return Fixtures.through("ganak", folder, line, formula);
  }

  private Result run(String line, String formula) throws IOException {
    return Fixtures.run(folder, line, formula);
  }
}
