/** Internal: trials under a bound, what they will cost, and the estimate from their successes. */
@NullMarked
package org.roundmc.internal.sampling.trials;

import org.jspecify.annotations.NullMarked;
