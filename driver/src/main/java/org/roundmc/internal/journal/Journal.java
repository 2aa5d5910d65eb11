package org.roundmc.internal.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.roundmc.Formula;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;

/**
 * An append-only file of a count's notes, under a header that says whose they are. A file that is
 * not this count's is refused with a {@link UsageException} before a byte of it is changed.
 */
public final class Journal implements Notes, AutoCloseable {
  /** Forcing a file takes milliseconds, and a cluster ends many tasks in that time. */
  private static final long GATHER_NANOS = 1_000_000_000;

  private final Path path;
  private final JournalFile file;
  private final JournalReader found;
  private final Consumer<String> warnings;
  private final StringBuilder pending = new StringBuilder();
  private long lastForced = System.nanoTime() - GATHER_NANOS;
  private boolean writable = true;

  private Journal(Path path, JournalFile file, JournalReader found, Consumer<String> warnings) {
    this.path = path;
    this.file = file;
    this.found = found;
    this.warnings = warnings;
  }

  /** Opens or creates a journal. One of version 1 keeps its lines, and goes on in version 2. */
  public static Journal open(
      Path path, String inputSha256, Settings settings, Consumer<String> warnings) {
    try {
      JournalFile file = new JournalFile(path);
      try {
        if (!file.lock()) {
          warnings.accept(
              path
                  + ": this file system has no locks; make sure that no other run uses the journal");
        }
        JournalReader found = new JournalReader(path, file, inputSha256, settings);
        found.read();
        file.keep(found.length);
        file.append(found.hasHeader ? "" : found.header);
        return new Journal(path, file, found, warnings);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UsageException(path + ": cannot keep a journal there: " + Messages.reason(e), e);
    }
  }

  /** Takes the repetitions of version 1 as notes, if they are on this formula. */
  public synchronized void adoptRepetitionsOn(Formula hashed) {
    if (found.oldRepetitions.isEmpty()) {
      return;
    }
    if (found.oldHashed.equals(Version1.hashed(hashed))) {
      found
          .notes
          .computeIfAbsent("repetition", unused -> new ArrayList<>())
          .addAll(found.oldRepetitions);
      found.notes.putIfAbsent("chose", List.of(Method.HASH.label()));
    } else {
      warnings.accept(
          path
              + ": the release that began this journal preprocessed the formula differently, so its "
              + found.oldRepetitions.size()
              + " repetitions stay in the file but are not used");
    }
  }

  /** Whether an earlier run left notes of version 2. */
  public synchronized boolean hasEarlierWork() {
    return !found.notes.isEmpty();
  }

  @Override
  public synchronized List<String> read(String kind) {
    return List.copyOf(found.notes.getOrDefault(kind, List.of()));
  }

  @Override
  public synchronized void write(String kind, Supplier<String> text) {
    add(kind, text);
    force();
  }

  @Override
  public synchronized void writeSoon(String kind, Supplier<String> text) {
    add(kind, text);
    if (System.nanoTime() - lastForced >= GATHER_NANOS) {
      force();
    }
  }

  @Override
  public synchronized void close() {
    force();
    writable = false;
    file.close();
  }

  private void add(String kind, Supplier<String> text) {
    if (writable) {
      pending.append(JournalReader.signed(found.header, kind + " " + text.get()));
    }
  }

  private void force() {
    try {
      if (!pending.isEmpty()) {
        file.append(pending.toString());
      }
    } catch (IOException e) {
      // A full disk should not cost the count as well.
      warnings.accept(
          "cannot add to the journal, so counting goes on without it: " + Messages.reason(e));
      writable = false;
    }
    pending.setLength(0);
    lastForced = System.nanoTime();
  }
}
