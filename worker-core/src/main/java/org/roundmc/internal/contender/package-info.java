/** Internal: the one shape that every method has, and what a count gives it. */
@NullMarked
package org.roundmc.internal.contender;

import org.jspecify.annotations.NullMarked;
