package org.roundmc.internal.queue;

import org.roundmc.internal.util.StopSignal;

/** A worker that makes the numbered items of its job. Each is serializable. */
public interface Items<T> extends Worker {
  /** It is a function of the job and the index. */
  T item(long index, StopSignal stop);
}
