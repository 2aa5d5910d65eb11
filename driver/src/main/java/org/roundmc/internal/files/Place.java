package org.roundmc.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.roundmc.internal.console.UsageException;

/** A file that a user named, which need not exist. Its {@code toString} is for messages. */
public sealed interface Place permits LocalPlace, HadoopPlace {
  /**
   * A path or a URI. Nothing is opened yet. Only another scheme than {@code file:} loads Hadoop,
   * whose own local file system has no locks, cannot sync, and leaves checksum files about.
   */
  static Place of(String name) {
    int colon = name.indexOf(":/");
    if (colon <= 0 || name.indexOf('/') < colon) {
      return new LocalPlace(Path.of(name));
    }
    if (name.startsWith("file:")) {
      String path = name.substring(colon + 1).replaceFirst("^//(localhost)?(?=/)", "");
      if (path.startsWith("//")) {
        throw new UsageException(name + ": a file on this machine is written file:///FOLDER/NAME");
      }
      return new LocalPlace(Path.of(path));
    }
    try {
      return new HadoopPlace(name);
    } catch (NoClassDefFoundError e) {
      throw new UsageException(
          name + ": a URI needs Hadoop's classes; use the launcher or spark-submit", e);
    }
  }

  InputStream read() throws IOException;

  /** Begins the file's next content. */
  Draft draft() throws IOException;

  /** Throws what a draft would throw, as far as can be told, and changes nothing. */
  void checkWritable() throws IOException;

  /** Whether writing here would change the other file, by whatever name. */
  boolean overwrites(Place other) throws IOException;
}
