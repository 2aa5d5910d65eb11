package org.roundmc.internal.sweep;

import java.io.IOException;
import java.util.List;
import org.roundmc.internal.sweep.run.Run;

/** Starts runs from this process, loading no Spark class. */
record ThreadEngine(int width) implements Engine {
  @Override
  public List<String> software() {
    return List.of();
  }

  @Override
  public Run.Result execute(Run run) throws IOException, InterruptedException {
    return run.execute();
  }

  @Override
  public void close() {
    // It holds nothing.
  }
}
