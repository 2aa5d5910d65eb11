package org.roundmc.internal.sweep.store;

import org.jspecify.annotations.Nullable;

/**
 * What a run that gave no count still says about it.
 *
 * @param guess has no guarantee
 */
public record Interval(Count lower, Count upper, @Nullable Count guess) {}
