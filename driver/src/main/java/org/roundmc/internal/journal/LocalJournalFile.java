package org.roundmc.internal.journal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.files.LocalPlace;

/** A journal on this machine. Its lock ends with its process, so a second writer is refused. */
final class LocalJournalFile implements JournalFile {
  private final Path path;
  private final FileChannel channel;

  LocalJournalFile(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new UsageException(path + ": a journal must be a regular file");
    }
    this.path = path;
    channel = FileChannel.open(path, CREATE, READ, WRITE);
  }

  @Override
  public boolean isLeftOpen() {
    return false;
  }

  @Override
  public boolean lock() {
    try {
      if (channel.tryLock() != null) {
        return true;
      }
    } catch (OverlappingFileLockException e) {
      // It is this very process that has the lock.
    } catch (IOException e) {
      return false;
    }
    throw new UsageException(path + ": another run is using this journal");
  }

  @Override
  public InputStream read() throws IOException {
    return Channels.newInputStream(channel.position(0));
  }

  @Override
  public void keep(long bytes) throws IOException {
    channel.truncate(bytes).position(bytes);
    LocalPlace.forceFolderOf(path);
  }

  @Override
  public void append(byte[] bytes) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    while (rest.hasRemaining()) {
      channel.write(rest);
    }
    channel.force(true);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Every line was forced to disk as it was written, so nothing is lost.
    }
  }
}
