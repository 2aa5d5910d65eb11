package org.roundmc.internal.journal;

import java.io.IOException;
import java.io.InputStream;
import org.roundmc.internal.files.HadoopPlace;
import org.roundmc.internal.files.LocalPlace;
import org.roundmc.internal.files.Place;

/** A file that is locked, read from its start, and then only added to. */
interface JournalFile extends AutoCloseable {
  static JournalFile at(Place place) throws IOException {
    return place instanceof LocalPlace local
        ? new LocalJournalFile(local.path())
        : new HadoopJournalFile((HadoopPlace) place);
  }

  /** Whether {@link #lock} would take the file from a writer, who may be dead or alive. */
  boolean isLeftOpen() throws IOException;

  /** False on a file system without locks, where a second writer would go unnoticed. */
  boolean lock() throws IOException;

  /** The content. The stream is this file's to close. */
  InputStream read() throws IOException;

  /** Ends the reading, and drops what follows: a last line that a crash cut short. */
  void keep(long bytes) throws IOException;

  /** The bytes are on disk when this returns. */
  void append(byte[] bytes) throws IOException;

  @Override
  void close();
}
