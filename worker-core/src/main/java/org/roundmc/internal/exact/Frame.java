package org.roundmc.internal.exact;

/** A component that is being counted: one node of the search, used again and again at its depth. */
final class Frame {
  int component;

  /** The trail's size when the component was made. */
  int since;

  /** The counter's steps when this node began. */
  long start;

  /** And when its last branch began. */
  long turn;

  /** How many literals the first branch assigned. */
  int assigned;

  /** The literal of the branch at hand. */
  int literal;

  /** Whether no other branch follows this one. */
  boolean last;

  /** The count of the branch before this one. */
  final Tally sum;

  /** The product of this branch's parts so far. */
  final Tally product;

  /** Whether the parts must wait for a model of the branch. */
  boolean unvouched;

  /** The places of the parts that are still to count, and the trail's size when they were made. */
  int firstPart;

  int nextPart;
  int partsEnd;
  int partsSince;

  Frame(Arithmetic numbers) {
    sum = numbers.zero();
    product = numbers.zero();
  }
}
