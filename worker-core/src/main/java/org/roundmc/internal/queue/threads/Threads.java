package org.roundmc.internal.queue.threads;

import java.util.List;
import java.util.function.LongSupplier;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.util.StopSignal;

/** Runs tasks on so many threads of this process; with one, on the caller's own. */
public record Threads(int count) implements Engine {
  public Threads {
    if (count < 1) {
      throw new IllegalArgumentException("threads must be 1 or more, not " + count);
    }
  }

  @Override
  public Server start(StopSignal stop) {
    return new ThreadServer(count, job -> {});
  }

  @Override
  public int threads() {
    return count;
  }

  /** The same for a count that shares the heap, and whose caches must suit its part of it. */
  public Engine withHeap(LongSupplier bytes) {
    return new Engine() {
      @Override
      public Server start(StopSignal stop) {
        return new ThreadServer(count, job -> job.suitHeap(bytes.getAsLong()));
      }

      @Override
      public int threads() {
        return count;
      }
    };
  }

  /** Throws what another thread has caught. It is declared to return, for the compiler's sake. */
  public static RuntimeException rethrow(Throwable unchecked) {
    if (unchecked instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) unchecked;
  }

  /** Waits for threads that have been told to end. An interrupt is kept for later. */
  public static void joinAll(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
