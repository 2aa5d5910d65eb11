/** Internal: a sweep's folder: the manifest and the results. */
@NullMarked
package org.roundmc.internal.sweep.store;

import org.jspecify.annotations.NullMarked;
