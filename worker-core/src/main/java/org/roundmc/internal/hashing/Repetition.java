package org.roundmc.internal.hashing;

import java.io.Serializable;

/**
 * A finished repetition.
 *
 * @param hashes the paper's m: the fewest hash rows that leave fewer than thresh models
 * @param cell the number of those models, before rounding
 */
public record Repetition(int index, int hashes, int cell) implements Serializable {}
