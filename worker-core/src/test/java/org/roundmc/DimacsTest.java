package org.roundmc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.Dimacs.Option;

class DimacsTest {
  @TempDir Path folder;

  @Test
  void warningsNameTheFileAndStrictRefusesThem() throws IOException {
    Path file = Files.writeString(folder.resolve("short.cnf"), "c\np cnf 2 2\n1 -2 0\n");
    Dimacs read = Dimacs.read(file);
    assertArrayEquals(new int[] {1, -2}, read.formula().clause(0));
    assertTrue(read.warnings().get(0).startsWith(file + ": line 2: "));
    assertEquals(
        2,
        assertThrows(DimacsException.class, () -> Dimacs.read(file, Dimacs.Option.STRICT)).line());
  }

  @Test
  void weightsNeedTheirOption() throws IOException {
    Path file = Files.writeString(folder.resolve("weighted.cnf"), "p cnf 2 0\nw 1 0.5\n");
    assertThrows(DimacsException.class, () -> Dimacs.read(file));
    assertEquals(2, Dimacs.read(file, Dimacs.Option.IGNORE_WEIGHTS).formula().variables());
    assertTrue(Dimacs.read(file, Dimacs.Option.WEIGHTS).formula().isWeighted());
  }

  @Test
  void aMissingWeightIsNotedUnlessItsRuleIsGiven() throws IOException {
    Path file =
        Files.writeString(folder.resolve("w.cnf"), "p cnf 2 1\n1 2 0\nc p weight 1 .25 0\n");
    List<String> notes = Dimacs.read(file, Option.WEIGHTS, Option.STRICT).notes();
    assertTrue(notes.get(0).startsWith(file + ": line 3: "), notes.toString());
    ModelCounter counter = ModelCounter.builder().fraction(true).build();
    for (Map.Entry<Option, String> rule :
        Map.of(
                Option.MISSING_WEIGHT_COMPLEMENT, "5/4",
                Option.MISSING_WEIGHT_ONE, "3/2",
                Option.MISSING_WEIGHT_HALF, "5/8")
            .entrySet()) {
      Dimacs read = Dimacs.read(file, rule.getKey());
      assertEquals(List.of(), read.notes());
      assertEquals(
          rule.getValue(), counter.count(read.formula()).fraction().orElseThrow().toString());
    }
    for (Option other : List.of(Option.IGNORE_WEIGHTS, Option.MISSING_WEIGHT_HALF)) {
      assertThrows(
          IllegalArgumentException.class,
          () -> Dimacs.read(file, Option.MISSING_WEIGHT_ONE, other));
    }
  }

  @Test
  void anInterruptStopsReadingAndStaysSet() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(
          InterruptedIOException.class, () -> Dimacs.read(InputStream.nullInputStream(), "in"));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
