/** Internal: pure tasks, and the one queue that threads or Spark serve. */
@NullMarked
package org.roundmc.internal.queue;

import org.jspecify.annotations.NullMarked;
