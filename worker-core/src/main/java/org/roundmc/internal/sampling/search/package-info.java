/** Internal: the search for the bound under which trials cost least. */
@NullMarked
package org.roundmc.internal.sampling.search;

import org.jspecify.annotations.NullMarked;
