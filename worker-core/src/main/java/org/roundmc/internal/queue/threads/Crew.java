package org.roundmc.internal.queue.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.util.Daemons;

/**
 * Threads of this process that help one caller, with work that has a budget and is too finely cut
 * for tasks. They are started when first needed, and have ended when {@link #close} returns.
 */
public final class Crew implements AutoCloseable {
  private final IntSupplier threads;
  private final List<Thread> started = new ArrayList<>();
  private @Nullable ExecutorService helpers;

  /** It asks anew for each job how many threads it may use, with the caller's. */
  public Crew(IntSupplier threads) {
    this.threads = threads;
  }

  /** The caller alone, which needs no closing. */
  public static Crew alone() {
    return new Crew(() -> 1);
  }

  /**
   * Does its own work on the calling thread, while each of the others does the help. Once all have
   * ended, it throws what one threw.
   */
  public <T> T beside(Supplier<T> own, Runnable help) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Semaphore done = new Semaphore(0);
    Runnable shift =
        () -> {
          try {
            help.run();
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          } finally {
            done.release();
          }
        };
    int hired = 0;
    for (int wanted = threads.getAsInt() - 1; hired < wanted && hire(shift); ) {
      hired++;
    }
    T result;
    try {
      result = own.get();
    } finally {
      done.acquireUninterruptibly(hired);
    }
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw Threads.rethrow(thrown);
    }
    return result;
  }

  @Override
  public void close() {
    if (helpers != null) {
      helpers.shutdown();
      Threads.joinAll(started);
    }
  }

  /** False where threads are limited. */
  private boolean hire(Runnable shift) {
    if (helpers == null) {
      helpers = Executors.newCachedThreadPool(this::newThread);
    }
    try {
      helpers.execute(shift);
      return true;
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  private Thread newThread(Runnable work) {
    Thread thread = Daemons.unstarted("roundmc-helper-" + started.size(), work);
    started.add(thread);
    return thread;
  }
}
