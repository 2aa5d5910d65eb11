package org.roundmc.internal.descent;

/** The ways to descend. Each has a series of its own. */
enum Rule {
  /** On the reduced formula, with unit propagation alone until a leaf. */
  REDUCED(0),

  /** The same on the input, which is there at once, and whose one-hot groups are whole. */
  INPUT(1),

  /** On the reduced formula, and only where the solver finds a model. Slow, but it gets through. */
  VOUCHED(2);

  /** Its name in the journal and in the random stream. */
  final int number;

  Rule(int number) {
    this.number = number;
  }
}
