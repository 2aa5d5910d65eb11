package org.roundmc.internal.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The next content of a file, written beside it. Closing it without a commit leaves the file as it
 * was. A pipe or a device has no such undoing, and takes the bytes as they come.
 */
public abstract class Draft implements Closeable {
  /** For stdout or stderr, which stays open. */
  public static Draft on(PrintStream console) {
    return new Draft() {
      @Override
      public OutputStream stream() {
        return console;
      }

      @Override
      public void commit() throws IOException {
        if (console.checkError()) {
          throw new IOException("it is closed or full");
        }
      }

      @Override
      public void close() {}
    };
  }

  /** Hidden, also from Hadoop's jobs, and short however long the file's own name is. */
  static String newName() {
    return ".roundmc-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
  }

  /** Not buffered, and not the caller's to close. */
  public abstract OutputStream stream();

  /** Puts what was written in the file's place, durably. */
  public abstract void commit() throws IOException;
}
