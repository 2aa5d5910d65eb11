/** Internal: what every method reports in the same form. */
@NullMarked
package org.roundmc.internal.outcome;

import org.jspecify.annotations.NullMarked;
