/** Internal: the sweep command: every formula with every counter and seed. */
@NullMarked
package org.roundmc.internal.sweep;

import org.jspecify.annotations.NullMarked;
