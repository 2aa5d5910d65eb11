package org.roundmc.internal.journal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;

/** All against version-1.journal, which every later release must still resume from. */
class JournalTest {
  private static final String INPUT = "ab".repeat(32);
  private static final Settings SETTINGS =
      new Settings(0.8, 0.1, -3, Method.AUTO, Algorithm.ROUNDMC, true, Effort.USUAL, new Split(1));
  private static final Plan PLAN = new Plan(Algorithm.ROUNDMC, 0.8, 0.1);
  private static final Formula HASHED = formula().build();
  private static final List<Repetition> KEPT =
      List.of(new Repetition(3, 23, 48), new Repetition(0, 22, 71), new Repetition(4, 23, 50));

  private Path file;
  private byte[] whole;

  @BeforeEach
  void copyFixture(@TempDir Path folder) throws IOException {
    try (InputStream in = JournalTest.class.getResourceAsStream("version-1.journal")) {
      whole = in.readAllBytes();
    }
    file = Files.write(folder.resolve("journal"), whole);
  }

  @Test
  void everyCutResumesAndEndsAsTheSameFile() throws IOException {
    for (int length = 0; length <= whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      Files.write(file, cut);
      int lines = (int) new String(cut).chars().filter(c -> c == '\n').count();
      int kept = Math.max(0, lines - 4);
      try (Journal journal = Journal.open(file, INPUT, SETTINGS)) {
        assertEquals(KEPT.subList(0, kept), journal.resume(HASHED, PLAN));
        for (Repetition repetition : KEPT.subList(kept, KEPT.size())) {
          journal.append(repetition);
        }
      }
      assertArrayEquals(whole, Files.readAllBytes(file), "cut at " + length);
    }
  }

  @Test
  void splitIsNoPartOfTheIdentity() {
    assertEquals(
        KEPT,
        resume(
            INPUT,
            new Settings(
                0.8, 0.1, -3, Method.AUTO, Algorithm.ROUNDMC, true, Effort.USUAL, new Split(8)),
            HASHED));
  }

  @Test
  void foreignJournalsAreRefusedUntouched() throws IOException {
    assertRefused("another formula", "cd".repeat(32), SETTINGS, HASHED);
    for (Settings other :
        List.of(
            new Settings(
                0.7, 0.1, -3, Method.AUTO, Algorithm.ROUNDMC, true, Effort.USUAL, new Split(1)),
            new Settings(
                0.8, 0.2, -3, Method.AUTO, Algorithm.ROUNDMC, true, Effort.USUAL, new Split(1)),
            new Settings(
                0.8, 0.1, -30, Method.AUTO, Algorithm.ROUNDMC, true, Effort.USUAL, new Split(1)),
            new Settings(
                0.8, 0.1, -3, Method.AUTO, Algorithm.APPROXMC4, true, Effort.USUAL, new Split(1)),
            new Settings(
                0.8, 0.1, -3, Method.HASH, Algorithm.ROUNDMC, false, Effort.USUAL, new Split(1)),
            new Settings(
                0.8, 0.1, -3, Method.HASH, Algorithm.ROUNDMC, true, Effort.USUAL, new Split(1)))) {
      assertRefused("other options", INPUT, other, HASHED);
    }
    assertRefused("set of variables", INPUT, SETTINGS, formula().project(1, 2, 3).build());
    assertRefused("set of variables", INPUT, SETTINGS, formula().clause(7).build());
    Files.writeString(file, "roundmc journal 2\n");
    assertRefused("version", INPUT, SETTINGS, HASHED);
    Files.writeString(file, "p cnf 1 0");
    assertRefused("not a roundmc journal", INPUT, SETTINGS, HASHED);
    Files.writeString(file, new String(whole).replace("0 22 71", "0 22 70"));
    assertRefused("line 6 is damaged", INPUT, SETTINGS, HASHED);
  }

  @Test
  void secondWriterIsRefused() {
    try (Journal first = Journal.open(file, INPUT, SETTINGS)) {
      UsageException refusal =
          assertThrows(UsageException.class, () -> resume(INPUT, SETTINGS, HASHED));
      assertTrue(refusal.getMessage().contains("another run"));
      assertEquals(KEPT, first.resume(HASHED, PLAN));
    }
    assertEquals(KEPT, resume(INPUT, SETTINGS, HASHED));
  }

  @Test
  void damageYieldsTrueRepetitionsOrARefusal() throws IOException {
    Random random = new Random(6);
    int refused = 0;
    int rounds = 1500;
    for (int round = 0; round < rounds; round++) {
      byte[] damaged = damage(random);
      Files.write(file, damaged);
      try {
        List<Repetition> read = resume(INPUT, SETTINGS, HASHED);
        assertTrue(KEPT.containsAll(read), "round " + round);
        assertEquals(read.size(), read.stream().distinct().count());
      } catch (UsageException e) {
        refused++;
        assertArrayEquals(damaged, Files.readAllBytes(file), "round " + round);
      }
    }
    assertTrue(refused > 0 && refused < rounds, refused + " refused");
  }

  /** Replaces a stretch, mostly among the repetitions, by noise or by another stretch. */
  private byte[] damage(Random random) {
    int from = whole.length - 1 - random.nextInt(random.nextBoolean() ? 60 : whole.length);
    int to = Math.min(whole.length, from + random.nextInt(random.nextBoolean() ? 2 : 20));
    int source = whole.length - 1 - random.nextInt(60);
    byte[] patch = Arrays.copyOfRange(whole, source, source + random.nextInt(20));
    if (random.nextBoolean()) {
      patch = new byte[random.nextInt(3)];
      random.nextBytes(patch);
    }
    byte[] damaged = Arrays.copyOf(whole, from + patch.length + whole.length - to);
    System.arraycopy(patch, 0, damaged, from, patch.length);
    System.arraycopy(whole, to, damaged, from + patch.length, whole.length - to);
    return damaged;
  }

  private void assertRefused(String reason, String input, Settings settings, Formula hashed)
      throws IOException {
    byte[] before = Files.readAllBytes(file);
    UsageException refusal =
        assertThrows(UsageException.class, () -> resume(input, settings, hashed));
    assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  private List<Repetition> resume(String input, Settings settings, Formula hashed) {
    try (Journal journal = Journal.open(file, input, settings)) {
      return journal.resume(hashed, PLAN);
    }
  }

  private static Formula.Builder formula() {
    return Formula.builder().variables(30).clause(1, -2).xor(3, 4, 5);
  }
}
