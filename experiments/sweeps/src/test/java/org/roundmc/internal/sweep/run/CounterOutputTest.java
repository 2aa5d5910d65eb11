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

  private CounterOutput read(String stdout, String stderr) throws IOException {
    return CounterOutput.read(
        Files.writeString(folder.resolve("out"), stdout),
        Files.writeString(folder.resolve("err"), stderr));
  }
}
