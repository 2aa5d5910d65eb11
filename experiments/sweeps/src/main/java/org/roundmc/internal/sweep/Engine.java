package org.roundmc.internal.sweep;

import java.io.IOException;
import java.util.List;
import org.roundmc.internal.sweep.run.Run;

/** Where runs take place. */
interface Engine extends AutoCloseable {
  /**
   * How many runs should be under way now. It follows executors that come and go, and is 0 once the
   * engine has stopped.
   */
  int width();

  /** Names and versions for the manifest. */
  List<String> software();

  /** Does one run and waits for it. Called from several threads at once. */
  Run.Result execute(Run run) throws IOException, InterruptedException;

  @Override
  void close();
}
