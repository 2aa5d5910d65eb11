/** Internal: RoundMC, as the paper's Algorithms 3 and 4. */
@NullMarked
package org.roundmc.internal.hashing;

import org.jspecify.annotations.NullMarked;
