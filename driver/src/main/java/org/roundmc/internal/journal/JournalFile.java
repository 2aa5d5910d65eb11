package org.roundmc.internal.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roundmc.internal.console.UsageException;

/** A locked file of lines that is read once from its start, and then only added to. */
final class JournalFile implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;
  private final InputStream in;

  JournalFile(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new UsageException(path + ": a journal must be a regular file");
    }
    this.path = path;
    channel = FileChannel.open(path, CREATE, READ, WRITE);
    in = new BufferedInputStream(Channels.newInputStream(channel));
  }

  /** False on a file system without locks, where a second writer would go unnoticed. */
  boolean lock() {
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

  /** The next line with its end, or as much as the file or the limit has of it. */
  String readLine(int limit) throws IOException {
    StringBuilder line = new StringBuilder();
    while (line.length() < limit) {
      int next = in.read();
      if (next >= 0) {
        line.append((char) next);
      }
      if (next < 0 || next == '\n') {
        break;
      }
    }
    return line.toString();
  }

  /** Ends the reading, and drops what follows: a last line that a crash cut short. */
  void keep(long bytes) throws IOException {
    channel.truncate(bytes).position(bytes);
    // A new file survives a power cut only if its folder's entry does.
    try (FileChannel folder = FileChannel.open(path.toAbsolutePath().resolveSibling("."), READ)) {
      folder.force(true);
    } catch (IOException e) {
      // Not every file system can force a folder, and the journal works without.
    }
  }

  /** The text is on disk when this returns. */
  void append(String text) throws IOException {
    ByteBuffer bytes = ISO_8859_1.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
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
