package org.roundmc.internal.sweep.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second sweep out of a folder. The kernel releases it however the process ends. */
public final class FolderLock implements AutoCloseable {
  private final Path folder;
  private final FileChannel channel;

  /** Creates the folder if need be. */
  public FolderLock(Path folder) {
    this.folder = folder;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw Text.mistake(folder, e);
    }
  }

  /** Takes the lock, or refuses. False on a file system that has no locks, as Lustre may. */
  public boolean take() {
    boolean taken;
    try {
      taken = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      taken = false;
    } catch (IOException e) {
      return false;
    }
    if (!taken) {
      throw Text.mistake(folder, "another sweep is writing to this folder");
    }
    return true;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw Text.mistake(folder, e);
    }
  }
}
