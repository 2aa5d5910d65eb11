/** Internal: how much work each part may do, in steps. */
@NullMarked
package org.roundmc.internal.budget;

import org.jspecify.annotations.NullMarked;
