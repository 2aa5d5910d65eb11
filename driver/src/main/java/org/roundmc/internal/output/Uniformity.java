package org.roundmc.internal.output;

import org.roundmc.internal.strategy.Method;

/**
 * The guarantee of samples.
 *
 * @param tolerance 0 if each model's chance is just its share of the count
 */
public record Uniformity(Method method, double tolerance) {
  public String inWords(Question question) {
    String ideal = question.isWeighted() ? "its share of the weight" : "uniform";
    String chance =
        tolerance == 0
            ? "exactly " + ideal
            : question.withinTolerance() + " of " + ideal + ", " + question.withConfidence();
    return "the samples are independent, and each model's chance is " + chance;
  }
}
