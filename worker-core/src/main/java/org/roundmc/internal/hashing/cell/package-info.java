/** Internal: bounded counting of one cell, by search or by walking its points. */
@NullMarked
package org.roundmc.internal.hashing.cell;

import org.jspecify.annotations.NullMarked;
