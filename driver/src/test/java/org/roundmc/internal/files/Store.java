package org.roundmc.internal.files;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * A Hadoop file system over local files. Like most, it renames over no file. A word in a file's
 * name gives it a fault: {@code no-append}, {@code no-sync} or {@code no-rename}.
 */
public final class Store extends RawLocalFileSystem {
  /** The URI of a local file here. */
  public static String uri(java.nio.file.Path file) {
    System.setProperty("spark.hadoop.fs.store.impl", Store.class.getName());
    return "store://" + file;
  }

  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) throws IOException {
    return !path.getName().contains("no-append") && super.hasPathCapability(path, capability);
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    return stream(path, super.create(path, overwrite, buffer, copies, block, progress));
  }

  @Override
  public FSDataOutputStream append(Path path, int buffer, Progressable progress)
      throws IOException {
    return stream(path, super.append(path, buffer, progress));
  }

  /** The local one finds permissions only under its own scheme. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(local.getLen(), local.isDirectory(), 1, 1, 0, path);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (to.getName().contains("no-rename") && from.getName().endsWith(".tmp")) {
      return false;
    }
    return !exists(to) && super.rename(from, to);
  }

  /** Hadoop would start a process for it. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  private static FSDataOutputStream stream(Path path, FSDataOutputStream out) {
    return new FSDataOutputStream(out, null) {
      @Override
      public boolean hasCapability(String capability) {
        return !path.getName().contains("no-sync");
      }
    };
  }
}
