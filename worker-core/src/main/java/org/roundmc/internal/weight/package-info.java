/** Internal: weights as integers over one divisor, and the decimals that they give. */
@NullMarked
package org.roundmc.internal.weight;

import org.jspecify.annotations.NullMarked;
