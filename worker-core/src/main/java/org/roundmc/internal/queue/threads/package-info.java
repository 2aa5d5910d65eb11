/** Internal: serves the task queue on threads of this process. */
@NullMarked
package org.roundmc.internal.queue.threads;

import org.jspecify.annotations.NullMarked;
