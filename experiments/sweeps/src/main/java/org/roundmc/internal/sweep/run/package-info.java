/** Internal: one run in its own process, held to its cores, memory and time. */
@NullMarked
package org.roundmc.internal.sweep.run;

import org.jspecify.annotations.NullMarked;
