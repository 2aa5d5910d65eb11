package org.roundmc.internal.output;

/** The formats of samples and of marginals. */
public enum Layout {
  TEXT,
  JSON,
  CSV
}
