/** Internal: the paper's mathematics: thresh, the rounding and t. */
@NullMarked
package org.roundmc.internal.hashing.plan;

import org.jspecify.annotations.NullMarked;
