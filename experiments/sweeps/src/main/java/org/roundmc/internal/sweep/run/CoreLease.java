package org.roundmc.internal.sweep.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * CPUs that one run has to itself. CPU n is byte n of a lock file, so that executors and sweeps
 * that share a host keep clear of each other, and a killed one holds nothing.
 */
final class CoreLease implements AutoCloseable {
  private static final long RETRY_MILLIS = 100;
  private static final Object MONITOR = new Object();

  // Never closed: closing any channel to a file drops all of this process's locks on it.
  private static @Nullable FileChannel lockFile;

  private final List<FileLock> locks = new ArrayList<>();

  private CoreLease() {}

  /** Waits until so many of this process's CPUs are free. */
  static CoreLease take(int cores) throws IOException, InterruptedException {
    List<Integer> allowed = Machine.allowedCpus();
    if (allowed.size() < cores) {
      throw new IOException("a run needs " + cores + " cores, and " + allowed.size() + " are here");
    }
    CoreLease lease = new CoreLease();
    synchronized (MONITOR) {
      while (!lease.tryToLock(allowed, cores)) {
        lease.release();
        MONITOR.wait(RETRY_MILLIS);
      }
    }
    return lease;
  }

  /** The CPUs' numbers, separated by commas. */
  String cpus() {
    return String.join(",", locks.stream().map(lock -> Long.toString(lock.position())).toList());
  }

  @Override
  public void close() throws IOException {
    synchronized (MONITOR) {
      release();
      MONITOR.notifyAll();
    }
  }

  private boolean tryToLock(List<Integer> allowed, int cores) throws IOException {
    for (int i = 0; i < allowed.size() && locks.size() < cores; i++) {
      FileLock lock = tryToLock(allowed.get(i));
      if (lock != null) {
        locks.add(lock);
      }
    }
    return locks.size() == cores;
  }

  private static @Nullable FileLock tryToLock(int cpu) throws IOException {
    if (lockFile == null) {
      // Not java.io.tmpdir, which cluster managers set apart for each executor.
      String shared = "/tmp/roundmc-cores-" + System.getProperty("user.name") + ".lock";
      lockFile =
          FileChannel.open(
              Path.of(System.getProperty("roundmc.coreLocks", shared)),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS);
    }
    try {
      return lockFile.tryLock(cpu, 1, false);
    } catch (OverlappingFileLockException heldInThisJvm) {
      return null;
    }
  }

  private void release() throws IOException {
    for (FileLock lock : locks) {
      lock.release();
    }
    locks.clear();
  }
}
