/** Internal: elimination orders and tree decompositions of a formula's primal graph. */
@NullMarked
package org.roundmc.internal.decomposition;

import org.jspecify.annotations.NullMarked;
