package org.roundmc.internal.dimacs;

import java.io.IOException;
import java.io.InputStream;
import org.roundmc.internal.util.StopSignal;

/** The caller's stream, counted as it is read, and never closed. */
final class RawInput extends BlockInput {
  private final InputStream in;
  private final StopSignal stop;
  private long size;
  private boolean ended;
  private boolean failed;

  RawInput(InputStream in, StopSignal stop) {
    this.in = in;
    this.stop = stop;
  }

  @Override
  int readBlock(byte[] into, int offset, int length) throws IOException {
    // A terminal says only once that its input has ended.
    while (!ended) {
      stop.check();
      int count;
      try {
        count = in.read(into, offset, length);
      } catch (IOException e) {
        failed = true;
        throw e;
      }
      if (count > 0) {
        size += count;
        return count;
      }
      ended = count < 0;
    }
    return -1;
  }

  /** The bytes read so far. */
  long size() {
    return size;
  }

  /** Whether the disk or the network failed, for which the content is not to blame. */
  boolean failed() {
    return failed;
  }
}
