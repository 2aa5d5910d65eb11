package org.roundmc.internal.contender;

import java.math.BigInteger;

/**
 * What unfinished work suggests, once it has seen a model. Numbers include the multiplier.
 *
 * @param seen the weight of models that were found, which the count is surely not below
 * @param guess at the count, with no guarantee
 * @param doubt about how many bits the guess may be off; the least doubtful one is printed
 */
public record Glimpse(BigInteger seen, BigInteger guess, double doubt) {}
