/** Internal: repetitions and sub-cells as tasks. */
@NullMarked
package org.roundmc.internal.hashing.schedule;

import org.jspecify.annotations.NullMarked;
