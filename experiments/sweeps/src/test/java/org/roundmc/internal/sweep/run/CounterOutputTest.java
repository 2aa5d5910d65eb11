package org.roundmc.internal.sweep.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Interval;

class CounterOutputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s SATISFIABLE;c s type mc;c s exact arb int 22         | 22     | true
          c s approx arb int 60000000                            | 60000000 | false
          c s exact arb int 7;s mc 7                             | 7      | true
          c s exact double prec-sci 1.25e+3                      | 1250   | false
          c s approx double float 10.5                           | 11     | false
          c s type wmc;c s exact double prec-sci 1.25e+3         | 1.25e+3 | true
          c s exact arb int 30;c s type pwmc                     | 3e+1   | true
          c s type wmc;c s approx double prec-sci 1.5e-400       | 1.5e-400 | false
          s SATISFIABLE;c s type wmc;c s exact arb float 0.000   | 0e+0   | true
          c s exact quadruple float 0.00250                      | 2.5e-3 | true
          c s exact arb frac -7/3                                | -2.3333333333333333333e+0 | true
          s UNSATISFIABLE;s mc 0                                 | 0      | true
          s pmc 0012                                             | 12     | false
          c [appmc] Number of solutions is: 64*2**10*4           | 262144 | false
          c [appmc] Number of solutions is: 3*2**70;c more       | 3541774862152233910272 | false
          [appmc] Number of solutions is: 48 x 2^3               | 384    | false
          c [appmc] Number of solutions is: 1*2**1;s mc 5        | 5      | false
          """)
  void readsEachFormOfAnswer(String lines, String count, boolean exact) throws IOException {
    CounterOutput.Answer answer = read(lines.replace(";", "\r\n"), "").answer();

    assertEquals(count, answer.count().digits());
    assertEquals(exact, answer.exact());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "s UNKNOWN",
        "s SATISFIABLE",
        "c o s mc 4",
        "s mc 12x",
        "s mc -1",
        "s mc 1.5",
        "c s log10-estimate 3",
        "c s exact arb frac 1/0",
        "c s exact double prec-sci inf",
        "c s exact double log10 3.5",
        "c s exact double log10 3"
      })
  void takesNothingElseForACount(String line) throws IOException {
    assertNull(read(line, "s mc 1").answer());
  }

  @Test
  void prefersTheToleranceThatTheCounterPrints() throws IOException {
    assertEquals(0.3, read("c s pac guarantees epsilon: 0.3 delta: 0.2", "").epsilonOr(0.8));
    assertEquals(0.8, read("s mc 1", "").epsilonOr(0.8));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1024, 77, mc, 0, 1024, 77",
    "1.25e-3, 2e+40000, 3e+0, pwmc, 1.25e-3, 2e+40000, 3e+0",
    "0, 8, 1e-99999, wmc, 0e+0, 8e+0, 1e-99999"
  })
  void readsBoundsAndAGuess(
      String lower, String upper, String guess, String type, String a, String b, String g)
      throws IOException {
    CounterOutput output = read(claim(lower, upper, guess) + "\ns UNKNOWN\nc s type " + type, "");

    assertEquals(new Interval(new Count(a), new Count(b), new Count(g)), output.interval());
    assertNull(output.answer());
  }

  @Test
  void outputThatIsCutShortGivesNoFalseNumber() throws IOException {
    String whole = claim("12", "3456", "789");
    for (int length = 0; length <= whole.length(); length++) {
      Interval interval = read(whole.substring(0, length), "").interval();
      if (interval != null || length == whole.length()) {
        assertEquals(new Interval(new Count("12"), new Count("3456"), null), interval);
      }
    }
  }

  @Test
  void boundsTooLongForACellAreRoundedOutwards() throws IOException {
    String fits = "7".repeat(32_767);
    String vast = "1" + "0".repeat(39_999) + "1";

    assertEquals(fits, read(claim("1", fits, "1"), "").interval().upper().digits());
    Interval interval = read(claim(fits + "7", vast, "1"), "").interval();
    assertEquals("7.7777777777777777777e+32767", interval.lower().digits());
    assertEquals("1.0000000000000000001e+40000", interval.upper().digits());
  }

  private static String claim(String lower, String upper, String guess) {
    return "c o the true count lies between %s and %s with probability at least 0.8\n"
            .formatted(lower, upper)
        + "c o a guess, with no guarantee: "
        + guess;
  }

  private CounterOutput read(String stdout, String stderr) throws IOException {
    return CounterOutput.read(
        Files.writeString(folder.resolve("out"), stdout),
        Files.writeString(folder.resolve("err"), stderr));
  }
}
