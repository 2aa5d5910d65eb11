package org.roundmc.internal.report;

/** A finished plot: its file's name, a sentence on how to read it, and its SVG text. */
record Plot(String file, String caption, String svg) {}
