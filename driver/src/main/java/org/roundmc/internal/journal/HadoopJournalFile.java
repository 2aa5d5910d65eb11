package org.roundmc.internal.journal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Objects;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.ipc.RemoteException;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.files.Draft;
import org.roundmc.internal.files.HadoopPlace;

/**
 * A journal on a Hadoop file system that can append and sync. On HDFS a killed writer's lease looks
 * like a live one's for a minute, and a second attempt comes sooner. So the newer run takes the
 * lease, after which HDFS lets the older one add nothing.
 */
final class HadoopJournalFile implements JournalFile {
  private static final long POLL_MILLIS = 200;

  /** Asking for a recovery again starts it afresh, so each gets half a minute. */
  private static final int POLLS = 150;

  private static final int RECOVERIES = 6;

  private final HadoopPlace place;
  private final FileSystem system;
  private final boolean existed;
  private long lengthRead;
  private @Nullable InputStream in;
  private @Nullable FSDataOutputStream out;

  HadoopJournalFile(HadoopPlace place) throws IOException {
    this.place = place;
    system = place.system();
    existed = place.status() != null;
    if (!system.hasPathCapability(place.path(), CommonPathCapabilities.FS_APPEND)) {
      throw lacks("append to a file");
    }
  }

  @Override
  public boolean isLeftOpen() throws IOException {
    return existed
        && system instanceof DistributedFileSystem hdfs
        && !hdfs.isFileClosed(place.path());
  }

  @Override
  public boolean lock() throws IOException {
    if (!(system instanceof DistributedFileSystem hdfs)) {
      return false;
    }
    // Until the file is closed, its length lags behind what was synced.
    for (int polls = 0; isLeftOpen(); polls++) {
      if (polls == POLLS * RECOVERIES) {
        throw new IOException("HDFS does not recover it from its last writer; is a DataNode down?");
      }
      if (polls % POLLS == 0 && hdfs.recoverLease(place.path())) {
        break;
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
    }
    return true;
  }

  @Override
  public InputStream read() throws IOException {
    IOUtils.closeStream(in);
    lengthRead = existed ? length() : 0;
    in = existed ? place.read() : InputStream.nullInputStream();
    return in;
  }

  @Override
  public void keep(long bytes) throws IOException {
    if (lengthRead > bytes) {
      checkLength(lengthRead);
      cut(bytes);
    }
    IOUtils.closeStream(in);
    out = existed ? system.append(place.path()) : place.create(place.path());
    if (!out.hasCapability(StreamCapabilities.HSYNC)) {
      close();
      if (!existed) {
        system.delete(place.path(), false);
      }
      throw lacks("sync a file before it is closed");
    }
    checkLength(bytes);
  }

  @Override
  public void append(byte[] bytes) throws IOException {
    FSDataOutputStream stream = Objects.requireNonNull(out);
    try {
      stream.write(bytes);
      stream.hsync();
    } catch (RemoteException e) {
      // The NameNode's own words speak of blocks and their states.
      throw new IOException("another run may have taken it over: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    // Every line was synced as it was written, so a failure here loses nothing.
    IOUtils.closeStreams(in, out);
  }

  /** By a copy, since few file systems can truncate. */
  private void cut(long bytes) throws IOException {
    try (Draft draft = place.draft()) {
      IOUtils.copyBytes(read(), draft.stream(), bytes, false);
      draft.commit();
    }
  }

  /** Between the reading and the appending, nobody holds the file. */
  private void checkLength(long expected) throws IOException {
    if (existed && length() != expected) {
      throw new IOException("another run is using it");
    }
  }

  private long length() throws IOException {
    return system.getFileStatus(place.path()).getLen();
  }

  private static IOException lacks(String ability) {
    return new IOException(
        "this file system cannot " + ability + "; use HDFS, or a path on a shared disk");
  }
}
