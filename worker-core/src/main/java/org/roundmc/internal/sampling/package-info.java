/**
 * Internal: counting by trials under an upper bound from weighted mini-bucket elimination. The
 * proof is in docs/guarantee.md.
 */
@NullMarked
package org.roundmc.internal.sampling;

import org.jspecify.annotations.NullMarked;
