/** Internal: the formula without its hidden variables, and the solver's last word on them. */
@NullMarked
package org.roundmc.internal.sampling.relaxation;

import org.jspecify.annotations.NullMarked;
