package org.roundmc.internal.queue;

import java.io.Serializable;
import org.roundmc.internal.util.StopSignal;

/** Work for one core. Its result is a function of the job and its own fields, and serializable. */
public interface Task<W extends Worker, R> extends Serializable {
  R run(W worker, StopSignal stop);
}
