package org.roundmc.internal.strategy;

import org.roundmc.Formula;
import org.roundmc.internal.exact.ForwardTurns;
import org.roundmc.internal.preprocess.Reduced;

/** What contenders start from: the input, and what the first phase has made of it. */
record Prepared(Formula input, Reduced reduced, ForwardTurns forward) {}
