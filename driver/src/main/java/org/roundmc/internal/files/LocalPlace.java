package org.roundmc.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** A file, a pipe or a device of this machine. Links are followed, and stay links. */
public record LocalPlace(Path path) implements Place {
  private static final int MOST_LINKS = 40;

  /** A new name survives a power cut only if its folder's entry does. */
  public static void forceFolderOf(Path file) {
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."), READ)) {
      folder.force(true);
    } catch (IOException e) {
      // Not every file system can force a folder, and the file is there without.
    }
  }

  @Override
  public InputStream read() throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public Draft draft() throws IOException {
    Path target = writableTarget();
    if (isConsole(target)) {
      return Draft.on(target.endsWith("1") ? System.out : System.err);
    }
    return isStream(target) ? new Direct(target) : new Beside(target);
  }

  @Override
  public void checkWritable() throws IOException {
    Path target = writableTarget();
    // A pipe's reader would take a trial for the whole.
    if (!isStream(target)) {
      try (Draft trial = new Beside(target)) {
        trial.stream().write('\n');
      }
    }
  }

  @Override
  public boolean overwrites(Place other) throws IOException {
    if (!(other instanceof LocalPlace local)) {
      return false;
    }
    if (Files.exists(path)) {
      return Files.isRegularFile(path)
          && Files.exists(local.path)
          && Files.isSameFile(path, local.path);
    }
    try {
      return target().equals(local.target());
    } catch (IOException e) {
      // One of the two cannot be made at all, which whoever opens it will say.
      return false;
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }

  /** Where the links end, even if nothing is there yet; or at an open file, as /dev/stdout does. */
  private Path target() throws IOException {
    Path at = path.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path folder = at.getParent();
      at = folder == null ? at : folder.toRealPath().resolve(at.getFileName());
      if (isDescriptor(at) || !Files.isSymbolicLink(at)) {
        return at;
      }
      at = at.resolveSibling(Files.readSymbolicLink(at));
    }
    throw new IOException("too many levels of symbolic links");
  }

  private Path writableTarget() throws IOException {
    Path target = target();
    if (isConsole(target)) {
      return target;
    }
    try {
      if (Files.readAttributes(target, BasicFileAttributes.class).isDirectory()) {
        throw new IOException("it is a folder");
      }
    } catch (NoSuchFileException e) {
      if (isDescriptor(target)) {
        throw e;
      }
      return target;
    }
    // A descriptor that the caller did not open may be one that the JVM reads its classes from.
    if (!Files.isWritable(target)
        || (isDescriptor(target)
            && !Files.getPosixFilePermissions(target, NOFOLLOW_LINKS).contains(OWNER_WRITE))) {
      throw new AccessDeniedException(target.toString());
    }
    return target;
  }

  private static boolean isDescriptor(Path real) {
    return (real.startsWith("/proc") || real.startsWith("/dev"))
        && real.resolveSibling(".").normalize().endsWith("fd");
  }

  private static boolean isConsole(Path real) {
    return isDescriptor(real)
        && (real.endsWith("1") || real.endsWith("2"))
        && (real.startsWith("/dev") || real.startsWith("/proc/" + ProcessHandle.current().pid()));
  }

  private static boolean isStream(Path target) {
    return isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
  }

  private static final class Direct extends Draft {
    private final OutputStream out;

    Direct(Path target) throws IOException {
      out = Files.newOutputStream(target, WRITE, APPEND);
    }

    @Override
    public OutputStream stream() {
      return out;
    }

    @Override
    public void commit() throws IOException {
      out.close();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  private static final class Beside extends Draft {
    private final Path target;
    private final Path draft;
    private final FileChannel channel;

    Beside(Path target) throws IOException {
      this.target = target;
      draft = target.resolveSibling(newName());
      channel = FileChannel.open(draft, CREATE_NEW, WRITE);
      try {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      } catch (IOException | UnsupportedOperationException e) {
        // The file is new, or its file system has no permissions to keep.
      }
    }

    @Override
    public OutputStream stream() {
      return Channels.newOutputStream(channel);
    }

    @Override
    public void commit() throws IOException {
      channel.force(true);
      channel.close();
      Files.move(draft, target, ATOMIC_MOVE);
      forceFolderOf(target);
    }

    @Override
    public void close() throws IOException {
      try (channel) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
