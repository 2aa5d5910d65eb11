/** Internal: from flags and definition files to the list of runs. */
@NullMarked
package org.roundmc.internal.sweep.plan;

import org.jspecify.annotations.NullMarked;
