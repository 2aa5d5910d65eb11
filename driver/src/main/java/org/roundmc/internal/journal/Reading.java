package org.roundmc.internal.journal;

import java.nio.file.Path;
import java.util.List;
import org.roundmc.internal.console.UsageException;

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

  /** Writes the note, or refuses a journal that was made in another way. */
  public void keep(Journal journal, Path path) {
    String text = options.isEmpty() ? "plain" : options.strip();
    List<String> stored = journal.read(NOTE);
    if (!journal.hasEarlierWork()) {
      if (hasChoice || dialect || !options.isEmpty()) {
        journal.write(NOTE, () -> text);
      }
    } else if (!stored.isEmpty() && !stored.get(0).equals(text)) {
      throw refusal(path, "it was made with other options, which its '" + NOTE + "' line gives");
    } else if (stored.isEmpty() && (dialect || text.matches(".*--(missing-weight|fraction).*"))) {
      throw refusal(path, "it was made with other options, or by a release that read otherwise");
    }
  }

  private static UsageException refusal(Path path, String reason) {
    return new UsageException(
        path + ": cannot resume from this file: " + reason + "; it is unchanged");
  }
}
