/**
 * Internal: an interval and a guess for any formula. Descents of the search tree give the guess and
 * the lower bound; docs/guarantee.md has the proofs.
 */
@NullMarked
package org.roundmc.internal.descent;

import org.jspecify.annotations.NullMarked;
