package org.roundmc.internal.cli;

import org.roundmc.internal.output.CountReport;

/** What {@code count} does otherwise when it stands in for another counter. */
abstract class OtherCounter extends StandIn {
  OtherCounter(String name, Options options) {
    super(name, options);
  }

  /** Whether the other counter's output can hold a weighted count. */
  abstract boolean takesWeights();

  abstract String render(CountReport report);

  boolean countsExactly() {
    return false;
  }

  boolean printsFraction() {
    return false;
  }
}
