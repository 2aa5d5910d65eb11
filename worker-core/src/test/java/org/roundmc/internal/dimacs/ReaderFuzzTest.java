package org.roundmc.internal.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.dimacs.Inputs.bytes;
import static org.roundmc.internal.dimacs.Inputs.describe;
import static org.roundmc.internal.dimacs.Inputs.randomFormula;
import static org.roundmc.internal.dimacs.Inputs.read;
import static org.roundmc.internal.dimacs.Inputs.trickle;
import static org.roundmc.internal.dimacs.Inputs.written;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.roundmc.DimacsException;
import org.roundmc.Formula;

class ReaderFuzzTest {
  /** Raise with -Dfuzz.rounds for a longer search. */
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 5000);

  private static final String[] BLANKS = {" ", " ", " ", "\t", "  ", "\u00a0", "\u2003"};
  private static final String[] LINE_ENDS = {"\n", "\r\n", "\r", " \n\n", "\nc a note\n"};
  private static final String[] SPLINTERS = {
    "|",
    "\r",
    " ",
    "0",
    " 0|",
    "-",
    "x",
    "|x ",
    "|%|",
    "|c ",
    "|p cnf 3 2|",
    "|c ind ",
    "|w ",
    "|c p show ",
    "|c t pmc|",
    "|c MUST MULTIPLY BY ",
    "|c MUST SHIFT BY ",
    "|c p ind ",
    "|c p optshow ",
    "|c p semirings ",
    "+0i",
    "2**",
    "/",
    ".0e",
    "|c p ",
    "|c t ",
    "|cr ",
    "9".repeat(70),
    "\ufeff",
    "\0",
    "|vp ",
    " ".repeat(70)
  };

  @Test
  void layoutAndReadSizesNeverChangeTheFormula() throws IOException {
    for (int seed = 0; seed < ROUNDS / 10; seed++) {
      Random random = new Random(seed);
      Formula formula = randomFormula(random, seed % 50 == 0 ? 10_000 : random.nextInt(30));
      StringBuilder text = new StringBuilder();
      for (char c : new String(written(formula), UTF_8).toCharArray()) {
        text.append(c == ' ' ? pick(BLANKS, random) : c == '\n' ? pick(LINE_ENDS, random) : c);
      }
      DimacsFile file = read(trickle(bytes(text.toString()), random, 1 << random.nextInt(17)));
      assertEquals(describe(formula), describe(file.formula()), "seed " + seed);
      assertEquals(List.of(), file.warnings(), "seed " + seed);
    }
  }

  @Test
  void damagedTextGivesAFormulaOrOneClearLine() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      byte[] text = written(randomFormula(random, random.nextInt(20)));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        text = damage(text, random);
      }
      String outcome = outcome(new ByteArrayInputStream(text));
      assertEquals(outcome, outcome(trickle(text, random, 7)), "seed " + seed);
      refused += outcome.startsWith("in.cnf") ? 1 : 0;
    }
    assertTrue(refused > ROUNDS / 10 && refused < ROUNDS * 9 / 10, refused + " refused");
  }

  @Test
  void damagedCompressionNeverGivesAnotherFormula() throws IOException {
    for (int seed = 0; seed < ROUNDS / 5; seed++) {
      Random random = new Random(seed);
      Formula formula = randomFormula(random, random.nextInt(60));
      byte[] packed = Inputs.compress(pick(Compression.values(), random), written(formula));
      String outcome = outcome(new ByteArrayInputStream(damage(packed, random)));
      assertTrue(
          outcome.startsWith("in.cnf") || outcome.equals(describe(formula) + List.of()),
          "seed " + seed);
    }
  }

  @Test
  void aWrittenFileThatIsCutShortNeverPassesInSilence() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Formula formula = randomFormula(random, 8);
      byte[] text = written(formula);
      for (int length = 0; length < text.length; length++) {
        String outcome = outcome(new ByteArrayInputStream(text, 0, length));
        assertTrue(
            outcome.contains("in.cnf") || outcome.equals(describe(formula) + List.of()),
            "seed " + seed + ", length " + length);
      }
    }
  }

  private static String outcome(InputStream in) throws IOException {
    try {
      DimacsFile file = read(in);
      file.warnings().forEach(ReaderFuzzTest::assertClear);
      return describe(file.formula()) + file.warnings();
    } catch (DimacsException refusal) {
      assertClear(refusal.getMessage());
      return refusal.getMessage();
    }
  }

  private static void assertClear(String message) {
    assertTrue(message.matches("in\\.cnf: line [1-9][0-9]*: [ -~]{10,400}"), message);
  }

  private static byte[] damage(byte[] bytes, Random random) {
    int from = random.nextInt(bytes.length + 1);
    // Some of the original always stays, or a splinter alone could be a valid file.
    boolean cut = random.nextInt(8) == 0 && from > 0;
    int to = cut ? bytes.length : Math.min(bytes.length, from + random.nextInt(3));
    byte[] inserted = new byte[random.nextInt(3)];
    random.nextBytes(inserted);
    return Inputs.join(
        Arrays.copyOf(bytes, from),
        random.nextBoolean() ? inserted : bytes(pick(SPLINTERS, random)),
        Arrays.copyOfRange(bytes, to, bytes.length));
  }

  private static <T> T pick(T[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }
}
