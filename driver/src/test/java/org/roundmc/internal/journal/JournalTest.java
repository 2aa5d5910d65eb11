package org.roundmc.internal.journal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.files.LocalPlace;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.files.Store;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.schedule.Split;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;

/** Against the two stored journals, which every later release must still resume from. */
class JournalTest {
  private static final String INPUT = "ab".repeat(32);
  private static final Settings SETTINGS = Settings.DEFAULT.withGuarantee(0.8, 0.1).withSeed(-3);
  private static final Formula HASHED = formula().build();
  private static final Reading PLAIN = new Reading("", false, false);
  private static final List<String> KEPT = List.of("3 23 48", "0 22 71", "4 23 50");

  private final List<String> warnings = new ArrayList<>();
  private Path file;
  private Place place;
  private byte[] whole;

  @BeforeEach
  void copyFixture(@TempDir Path folder) throws IOException {
    file = folder.resolve("journal");
    place = new LocalPlace(file);
    use(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyCutResumesAndKeepsItsWholeLines(int version) throws IOException {
    use(version);
    for (int length = 0; length <= whole.length; length += length < whole.length - 70 ? 7 : 1) {
      String cut = new String(whole, 0, length);
      Files.writeString(file, cut);
      int kept = Math.max(0, (int) cut.chars().filter(c -> c == '\n').count() - 4);
      try (Journal journal = open(INPUT, SETTINGS, HASHED)) {
        assertEquals(KEPT.subList(0, kept), journal.read("repetition"), "cut at " + length);
        KEPT.subList(kept, KEPT.size())
            .forEach(note -> journal.writeSoon("repetition", () -> note));
      }
      assertEquals(Set.copyOf(KEPT), Set.copyOf(resume(INPUT, SETTINGS, HASHED)));
      assertTrue(
          kept == 0 || Files.readString(file).startsWith(cut.substring(0, cut.lastIndexOf('\n'))));
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void repetitionsOfVersion1OnAnotherFormulaStayOnDiskWithANote() throws IOException {
    for (Formula other : List.of(formula().project(1, 2, 3).build(), formula().clause(7).build())) {
      assertEquals(List.of(), resume(INPUT, SETTINGS, other));
      assertTrue(warnings.remove(0).contains("3 repetitions stay in the file"));
      assertTrue(Files.readString(file).startsWith(new String(whole) + "roundmc journal 2\n"));
    }
    try (Journal journal = open(INPUT, SETTINGS, HASHED)) {
      assertEquals(KEPT, journal.read("repetition"));
      assertEquals(List.of("hash"), journal.read("chose"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void foreignJournalsAreRefusedUntouched(int version) throws IOException {
    use(version);
    assertRefused("another formula", "cd".repeat(32), SETTINGS, HASHED);
    for (Settings other :
        List.of(
            SETTINGS.withGuarantee(0.7, 0.1),
            SETTINGS.withGuarantee(0.8, 0.2),
            SETTINGS.withSeed(-30),
            SETTINGS.withAlgorithm(Algorithm.APPROXMC4),
            SETTINGS.withPreprocessing(false),
            SETTINGS.withMethod(Method.HASH),
            SETTINGS.withEffort(Effort.of(2)))) {
      assertRefused("other options", INPUT, other, HASHED);
    }
    assertEquals(KEPT, resume(INPUT, SETTINGS.withSplit(new Split(8)), HASHED));
    Files.writeString(file, "roundmc journal 3\n");
    assertRefused("version", INPUT, SETTINGS, HASHED);
    Files.writeString(file, "p cnf 1 0");
    assertRefused("not a roundmc journal", INPUT, SETTINGS, HASHED);
    Files.writeString(file, new String(whole).replace("0 22 71", "0 22 70"));
    assertRefused("line 6 is damaged", INPUT, SETTINGS, HASHED);
  }

  @Test
  void secondWriterIsRefused() {
    try (Journal first = open(INPUT, SETTINGS, HASHED)) {
      UsageException refusal =
          assertThrows(UsageException.class, () -> resume(INPUT, SETTINGS, HASHED));
      assertTrue(refusal.getMessage().contains("another run"));
      assertEquals(KEPT, first.read("repetition"));
    }
    assertEquals(KEPT, resume(INPUT, SETTINGS, HASHED));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void damageYieldsTrueRepetitionsOrARefusal(int version) throws IOException {
    use(version);
    Random random = new Random(6);
    int refused = 0;
    int rounds = 500;
    for (int round = 0; round < rounds; round++) {
      byte[] damaged = damage(random);
      Files.write(file, damaged);
      try {
        assertTrue(KEPT.containsAll(resume(INPUT, SETTINGS, HASHED)), "round " + round);
      } catch (UsageException e) {
        refused++;
        assertArrayEquals(damaged, Files.readAllBytes(file), "round " + round);
      }
    }
    assertTrue(refused > 0 && refused < rounds, refused + " refused");
  }

  @Test
  void aUriIsBegunAndResumedInTheSameFormat() throws IOException {
    use(2);
    place = Place.of(Store.uri(file));
    assertRefused("another formula", "cd".repeat(32), SETTINGS, HASHED);
    for (int cut : new int[] {0, 1, 20, whole.length - 30, whole.length}) {
      Files.write(file, Arrays.copyOf(whole, whole.length - cut));
      if (cut == whole.length) {
        Files.delete(file);
      }
      try (Journal journal = open(INPUT, SETTINGS, HASHED)) {
        KEPT.stream()
            .skip(journal.read("repetition").size())
            .forEach(note -> journal.write("repetition", () -> note));
        assertTrue(Files.readString(file).endsWith(lastLines(3)), "cut " + cut);
      }
      assertEquals(KEPT, resume(INPUT, SETTINGS, HASHED));
    }
    assertTrue(warnings.stream().allMatch(warning -> warning.contains("has no locks")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"append", "sync"})
  void aStoreThatWouldLoseNotesIsRefused(String ability) {
    Path lacking = file.resolveSibling("no-" + ability);
    place = Place.of(Store.uri(lacking));
    UsageException refusal =
        assertThrows(UsageException.class, () -> resume(INPUT, SETTINGS, HASHED));
    assertTrue(refusal.getMessage().contains("cannot " + ability), refusal.getMessage());
    assertTrue(Files.notExists(lacking));
  }

  @Test
  @Timeout(120)
  void theLastOfACrowdOfNotesIsKeptThoughNoneFollows() throws Exception {
    try (Journal journal = open(INPUT, SETTINGS, HASHED)) {
      journal.write("first", () -> "1");
      journal.writeSoon("last", () -> "2");
      while (!Files.readString(file).contains("\nlast 2 ")) {
        Thread.sleep(20);
      }
    }
  }

  @Test
  void longNotesFromInterruptedThreadsStayWholeAndInOrder() throws InterruptedException {
    List<String> notes = List.of("a", "b".repeat(1 << 20), "c", "d");
    List<String> kinds = List.of("x", "y", "z");
    try (Journal journal = open(INPUT, SETTINGS, HASHED)) {
      List<Thread> writers = new ArrayList<>();
      for (String kind : kinds) {
        Runnable work =
            () -> {
              Thread.currentThread().interrupt();
              journal.write(kind, () -> notes.get(0));
              notes.stream().skip(1).forEach(note -> journal.writeSoon(kind, () -> note));
            };
        writers.add(new Thread(work));
      }
      writers.forEach(Thread::start);
      for (Thread writer : writers) {
        writer.join();
      }
    }
    try (Journal journal = open(INPUT, SETTINGS, HASHED)) {
      kinds.forEach(kind -> assertEquals(notes, journal.read(kind)));
    }
  }

  private String lastLines(int count) {
    List<String> lines = new String(whole).lines().toList();
    return String.join("\n", lines.subList(lines.size() - count, lines.size())) + "\n";
  }

  private void use(int version) throws IOException {
    try (InputStream in =
        JournalTest.class.getResourceAsStream("version-" + version + ".journal")) {
      whole = in.readAllBytes();
    }
    Files.write(file, whole);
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

  private List<String> resume(String input, Settings settings, Formula hashed) {
    try (Journal journal = open(input, settings, hashed)) {
      return journal.read("repetition");
    }
  }

  private Journal open(String input, Settings settings, Formula hashed) {
    Journal journal = Journal.open(place, input, settings, PLAIN, warnings::add);
    journal.adoptRepetitionsOn(hashed);
    return journal;
  }

  private static Formula.Builder formula() {
    return Formula.builder().variables(30).clause(1, -2).xor(3, 4, 5);
  }
}
