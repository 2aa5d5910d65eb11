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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
