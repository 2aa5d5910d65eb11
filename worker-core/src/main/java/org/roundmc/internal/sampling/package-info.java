/**
 * Internal: counting by trials under an upper bound from weighted mini-bucket elimination. The
 * proof is in docs/guarantee.md. Each subpackage uses only those before it: {@code relaxation},
 * {@code bound}, {@code trials}, {@code search}.
 */
@NullMarked
package org.roundmc.internal.sampling;

import org.jspecify.annotations.NullMarked;
