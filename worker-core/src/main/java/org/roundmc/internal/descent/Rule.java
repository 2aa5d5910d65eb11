package org.roundmc.internal.descent;

/**
 * The ways to descend. Each has a series of its own, and its place here is in the random stream.
 */
enum Rule {
  /** On the reduced formula, with unit propagation alone until a leaf. */
  REDUCED,

  /** The same on the input, which is there at once, and whose one-hot groups are whole. */
  INPUT,

  /** On the reduced formula, and only where the solver finds a model. Slow, but it gets through. */
  VOUCHED
}
