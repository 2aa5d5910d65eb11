/** Internal: what else than its count a formula is asked for: samples, and marginals. */
@NullMarked
package org.roundmc.internal.questions;

import org.jspecify.annotations.NullMarked;
