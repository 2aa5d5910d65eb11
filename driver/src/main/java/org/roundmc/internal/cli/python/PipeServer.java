package org.roundmc.internal.cli.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.cli.python.Replies.Kind;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.Daemons;
import org.roundmc.internal.util.StopSignal;

/**
 * Serves one Python process, a call at a time, on stdin and stdout. A call is the lengths of its
 * request and its formula, in four and eight bytes, and then both. To cancel, Python kills it.
 */
public final class PipeServer {
  private static final long TICK_NANOS = 250_000_000;

  /** An idle JVM gives back a heap that is larger. */
  private static final long KEPT_HEAP = 256L << 20;

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile @Nullable Call current;

  private PipeServer() {}

  /** The one argument is Python's process id. */
  public static void main(String[] args) throws IOException {
    long python = Long.parseLong(args[0]);
    PipeServer server = new PipeServer();
    System.setOut(System.err);
    // Stdin's end would not be seen during a count, or if a forked child holds it open.
    every("roundmc-orphan", () -> haltUnlessDescendantOf(python));
    every("roundmc-progress", server::tellProgress);
    server.out.write("\nroundmc is ready\n".getBytes(UTF_8));
    DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
    try {
      while (true) {
        server.serve(in);
      }
    } catch (EOFException e) {
      Runtime.getRuntime().halt(0);
    }
  }

  private void serve(DataInputStream in) throws IOException {
    int length = in.readInt();
    long size = in.readLong();
    Request request = new Request(new String(in.readNBytes(length), UTF_8));
    BoundedInputStream formula =
        BoundedInputStream.builder()
            .setInputStream(in)
            .setMaxCount(size)
            .setPropagateClose(false)
            .get();
    int threads = (int) request.whole("threads", Runtime.getRuntime().availableProcessors());
    Call call = new Call(request, this::write, StopSignal.NEVER);
    current = call;
    call.run(() -> formula, new Threads(threads));
    current = null;
    formula.transferTo(OutputStream.nullOutputStream());
    write(Kind.END, new byte[0]);
    if (Runtime.getRuntime().totalMemory() > KEPT_HEAP) {
      System.gc();
    }
  }

  private synchronized void write(Kind kind, byte[] content) {
    try {
      // Progress that comes too late would be read as the next call's.
      if (kind != Kind.PROGRESS || current != null) {
        out.write(Replies.frame(kind, content));
      }
    } catch (IOException e) {
      Runtime.getRuntime().halt(1);
    }
  }

  private void tellProgress() {
    Call call = current;
    if (call != null) {
      call.tellProgress();
    }
  }

  /** The command {@code java} may be a wrapper that stays. */
  private static void haltUnlessDescendantOf(long python) {
    Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
    while (ancestor.isPresent() && ancestor.get().pid() != python) {
      ancestor = ancestor.get().parent();
    }
    if (ancestor.isEmpty()) {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void every(String name, Runnable look) {
    Daemons.start(
        name,
        () -> {
          while (true) {
            LockSupport.parkNanos(TICK_NANOS);
            try {
              look.run();
            } catch (OutOfMemoryError e) {
              // The call reports that, and the next look may find room.
            }
          }
        });
  }
}
