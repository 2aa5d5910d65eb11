package org.roundmc;

import java.util.List;

/** What a call for samples drew. It is immutable. */
public final class SampleResult {
  private final CountResult.Status status;
  private final long size;
  private final double tolerance;
  private final List<int[]> models;

  SampleResult(CountResult.Status status, long size, double tolerance, List<int[]> models) {
    this.status = status;
    this.size = size;
    this.tolerance = tolerance;
    this.models = models;
  }

  SampleResult holding(List<int[]> drawn) {
    return new SampleResult(status, size, tolerance, drawn);
  }

  /**
   * {@return how it ended} With all samples drawn, that is {@code EXACT} if the {@link
   * #tolerance()} is 0, and otherwise {@code APPROXIMATE}.
   */
  public CountResult.Status status() {
    return status;
  }

  /** {@return how many samples were drawn} */
  public long size() {
    return size;
  }

  /**
   * {@return 0 if each model's chance is its share of the count, and otherwise ε} The chance is
   * then within a factor 1 + ε of that share, with probability at least 1 − δ.
   */
  public double tolerance() {
    return tolerance;
  }

  /**
   * {@return a copy of the samples, each as its literals by rising counted variable} It is empty if
   * they went to a sink.
   */
  public List<int[]> models() {
    return models.stream().map(int[]::clone).toList();
  }

  /** {@return a summary for people, whose form may change} */
  @Override
  public String toString() {
    return status + ", " + size + " samples";
  }
}
