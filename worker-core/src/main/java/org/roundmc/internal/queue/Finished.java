package org.roundmc.internal.queue;

import java.io.Serializable;

/** A task's result, and what it cost this time. */
public record Finished<R>(R result, long steps, long nanos) implements Serializable {}
