package org.roundmc.internal.journal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read and its weights were added up, which the header of a journal does not say. It
 * is the first note, wherever there is a choice. Journals of earlier releases have none.
 *
 * @param options those that were given, each after a blank
 * @param hasChoice whether others could have made a difference
 * @param dialect whether the file has a line that those releases skipped
 */
public record Reading(String options, boolean hasChoice, boolean dialect) {
  private static final String NOTE = "reading";

  /** Why a journal with these notes was made in another way, or null. */
  @Nullable String conflictWith(Map<String, List<String>> notes) {
    List<String> stored = notes.get(NOTE);
    if (stored != null) {
      return stored.get(0).equals(text())
          ? null
          : "it was made with other options, which its '" + NOTE + "' line gives";
    }
    return !notes.isEmpty() && (dialect || text().matches(".*--(missing-weight|fraction).*"))
        ? "it was made with other options, or by a release that read otherwise"
        : null;
  }

  void keepIn(Journal journal) {
    if (!journal.hasEarlierWork() && (hasChoice || dialect || !options.isEmpty())) {
      journal.write(NOTE, this::text);
    }
  }

  private String text() {
    return options.isEmpty() ? "plain" : options.strip();
  }
}
