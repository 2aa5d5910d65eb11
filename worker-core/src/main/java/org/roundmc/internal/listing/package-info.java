/** Internal: a search for models that has no budget, and is therefore shared out in cubes. */
@NullMarked
package org.roundmc.internal.listing;

import org.jspecify.annotations.NullMarked;
