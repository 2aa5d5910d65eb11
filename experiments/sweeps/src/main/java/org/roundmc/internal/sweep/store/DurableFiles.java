package org.roundmc.internal.sweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes files so that a kill or a power cut leaves the old content or the new. */
final class DurableFiles {
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private DurableFiles() {}

  static void replace(Path file, Content content) {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try {
      try (Writer out = Files.newBufferedWriter(draft, UTF_8)) {
        content.writeTo(out);
      }
      sync(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      sync(file.toAbsolutePath().resolveSibling("."));
    } catch (IOException e) {
      throw Text.mistake(file, e);
    }
  }

  private static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }
}
