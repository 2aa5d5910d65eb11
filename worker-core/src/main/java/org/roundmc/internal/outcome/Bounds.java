package org.roundmc.internal.outcome;

import java.math.BigInteger;

/** A closed interval that holds the true count. */
public record Bounds(BigInteger lower, BigInteger upper) {}
