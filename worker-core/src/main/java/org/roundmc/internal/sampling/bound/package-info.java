/** Internal: an upper bound on the count, by weighted mini-bucket elimination. */
@NullMarked
package org.roundmc.internal.sampling.bound;

import org.jspecify.annotations.NullMarked;
