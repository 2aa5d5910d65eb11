package org.roundmc.internal.sweep.store;

/** A machine on which runs took place. */
public record Host(
    String name, String processor, int cpus, long memoryBytes, String system, String java) {}
