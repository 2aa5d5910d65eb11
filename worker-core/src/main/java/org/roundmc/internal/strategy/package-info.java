/** Internal: the table of methods, and the loops that choose among them. */
@NullMarked
package org.roundmc.internal.strategy;

import org.jspecify.annotations.NullMarked;
