package org.roundmc.internal.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.spark.context.HadoopFiles;

/** A file behind a Hadoop URI. As is usual there, writing it makes the folders that it lacks. */
public final class HadoopPlace implements Place {
  private final String name;
  private final Path path;
  private @Nullable FileSystem system;

  HadoopPlace(String name) {
    this.name = name;
    try {
      path = new Path(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(name + ": this is not a URI: " + e.getMessage(), e);
    }
  }

  public Path path() {
    return path;
  }

  public synchronized FileSystem system() throws IOException {
    if (system == null) {
      system = HadoopFiles.connect(path.toUri());
    }
    return system;
  }

  /** Null if there is no file yet. */
  public @Nullable FileStatus status() throws IOException {
    try {
      FileStatus status = system().getFileStatus(path);
      if (status.isDirectory()) {
        throw new IOException("it is a folder");
      }
      return status;
    } catch (FileNotFoundException e) {
      return null;
    } catch (IllegalArgumentException e) {
      // How a file system refuses a name.
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Makes a new file on this file system. HDFS could not sync it if it were erasure-coded. */
  public FSDataOutputStream create(Path file) throws IOException {
    return system() instanceof DistributedFileSystem hdfs
        ? hdfs.createFile(file).replicate().recursive().overwrite(false).build()
        : system().create(file, false);
  }

  @Override
  public InputStream read() throws IOException {
    if (status() == null) {
      throw new NoSuchFileException(name);
    }
    return system().open(path);
  }

  @Override
  public Draft draft() throws IOException {
    return new Beside();
  }

  @Override
  public void checkWritable() throws IOException {
    if (status() != null && system() instanceof DistributedFileSystem hdfs) {
      hdfs.access(path, FsAction.WRITE);
    }
    try (Draft trial = draft()) {
      // An empty file would need no DataNode and no quota.
      trial.stream().write('\n');
      trial.stream().close();
    }
  }

  @Override
  public boolean overwrites(Place other) throws IOException {
    return other instanceof HadoopPlace remote
        && path.toUri().getPath().equals(remote.path.toUri().getPath())
        && server().equals(remote.server());
  }

  @Override
  public String toString() {
    return name;
  }

  /** The same whether the URI has a host's name, its address, or neither. */
  private String server() throws IOException {
    return Objects.requireNonNullElse(
        system().getCanonicalServiceName(), system().getUri().toString());
  }

  private final class Beside extends Draft {
    private final Path draft = new Path(path.getParent(), newName());
    private final FSDataOutputStream out = create(draft);
    private boolean committed;

    Beside() throws IOException {}

    @Override
    public OutputStream stream() {
      return out;
    }

    @Override
    public void commit() throws IOException {
      out.close();
      FileStatus old = status();
      if (old != null) {
        system().setPermission(draft, old.getPermission());
      }
      if (system() instanceof DistributedFileSystem hdfs) {
        hdfs.rename(draft, path, Rename.OVERWRITE);
      } else if (!rename(draft, path) && (old == null || !swap())) {
        throw new IOException("the file system refused to rename " + draft.getName() + " to it");
      }
      committed = true;
    }

    @Override
    public void close() throws IOException {
      if (!committed) {
        try {
          out.close();
        } finally {
          system().delete(draft, false);
        }
      }
    }

    /** Where renaming replaces no file, the old one steps aside until the new one is in place. */
    private boolean swap() throws IOException {
      Path aside = draft.suffix(".old");
      if (!rename(path, aside)) {
        return false;
      }
      boolean swapped = false;
      try {
        swapped = rename(draft, path);
      } finally {
        if (swapped) {
          system().delete(aside, false);
        } else {
          rename(aside, path);
        }
      }
      return swapped;
    }

    private boolean rename(Path from, Path to) throws IOException {
      try {
        return system().rename(from, to);
      } catch (FileAlreadyExistsException e) {
        return false;
      }
    }
  }
}
