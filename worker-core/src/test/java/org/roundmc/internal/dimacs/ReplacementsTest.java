package org.roundmc.internal.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.roundmc.DimacsException;
import org.roundmc.internal.dimacs.ReadOptions.Weighting;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;

class ReplacementsTest {
  private static final String TEXT =
      "c t pwmc\np cnf 3 1\nc ind 1 0\nc p weight 2 1/4 0\nc p weight -2 1/2 0\n1 2 3 0\n";

  @Test
  void aProjectionBringsBackTheWeightsThatTheFilesLeftOut() throws IOException {
    DimacsFile file = read(new Replacements(new int[] {3, 2}, null));
    assertArrayEquals(new int[] {2, 3}, file.formula().projection());
    assertEquals(Set.of(2), file.formula().weights().byVariable().keySet());
    assertEquals(List.of(), file.warnings());
  }

  @Test
  void weightsFollowTheRulesOfLinesButHaveNoLine() throws IOException {
    Fraction third = new Fraction(BigInteger.ONE, BigInteger.valueOf(3));
    DimacsFile file = read(new Replacements(null, Map.of(1, third)));
    assertEquals(Set.of(1), file.formula().weights().byVariable().keySet());
    assertTrue(file.notes().get(0).startsWith("f: a literal with no weight"), file.notes().get(0));
    assertEquals(
        "f: literal 4 has a weight, but the formula has only 3 variables",
        assertThrows(DimacsException.class, () -> read(new Replacements(null, Map.of(4, third))))
            .getMessage());
  }

  private static DimacsFile read(Replacements given) throws IOException {
    ReadOptions options = new ReadOptions(false, Weighting.READ, null, null, given);
    return DimacsReader.read(
        new ByteArrayInputStream(TEXT.getBytes(UTF_8)), "f", options, StopSignal.NEVER);
  }
}
