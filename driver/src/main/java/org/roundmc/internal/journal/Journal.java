package org.roundmc.internal.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.roundmc.Formula;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;

/**
 * An append-only file of a count's notes, under a header that says whose they are. A file that is
 * not this count's is refused with a {@link UsageException} before a byte of it is changed.
 */
public final class Journal implements Notes, AutoCloseable {
  private final Place place;
  private final JournalReader found;
  private final Appender appender;
  private final Consumer<String> warnings;

  private Journal(Place place, JournalReader found, Appender appender, Consumer<String> warnings) {
    this.place = place;
    this.found = found;
    this.appender = appender;
    this.warnings = warnings;
  }

  /** Opens or creates a journal. One of version 1 keeps its lines, and goes on in version 2. */
  public static Journal open(
      Place place,
      String inputSha256,
      Settings settings,
      Reading reading,
      Consumer<String> warnings) {
    try {
      JournalFile file = JournalFile.at(place);
      try {
        if (file.isLeftOpen()) {
          try {
            // Only a run that could go on with the journal may take it from another.
            new JournalReader(place, inputSha256, settings).read(file.read(), reading);
          } catch (IOException e) {
            // After a restart, HDFS cannot read an open file until it has been recovered.
          }
          warnings.accept(
              place
                  + ": an earlier run left this journal open; if it still runs, it can add no more");
        }
        boolean locked = file.lock();
        JournalReader found = new JournalReader(place, inputSha256, settings);
        found.read(file.read(), reading);
        file.keep(found.length);
        file.append((found.hasHeader ? "" : found.header).getBytes(ISO_8859_1));
        if (!locked) {
          warnings.accept(
              place
                  + ": this file system has no locks; make sure that no other run uses the journal");
        }
        Journal journal = new Journal(place, found, Appender.start(file, warnings), warnings);
        reading.keepIn(journal);
        return journal;
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UsageException(place + ": cannot keep a journal there: " + Messages.reason(e), e);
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
          place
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
  public void write(String kind, Supplier<String> text) {
    add(kind, text, true);
  }

  @Override
  public void writeSoon(String kind, Supplier<String> text) {
    add(kind, text, false);
  }

  @Override
  public void close() {
    appender.close();
  }

  /** Under no lock, since a note may be megabytes long. */
  private void add(String kind, Supplier<String> text, boolean atOnce) {
    if (appender.isOpen()) {
      String line = JournalReader.signed(found.header, kind + " " + text.get());
      appender.add(line.getBytes(ISO_8859_1), atOnce);
    }
  }
}
