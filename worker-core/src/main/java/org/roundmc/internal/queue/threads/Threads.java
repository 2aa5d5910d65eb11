package org.roundmc.internal.queue.threads;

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
    return new ThreadServer(count);
  }
}
