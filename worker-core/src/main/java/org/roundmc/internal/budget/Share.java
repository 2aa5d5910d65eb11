package org.roundmc.internal.budget;

/**
 * Every share by which a choice is tuned, with its reason. Until it has a better forecast than the
 * favourite, a contender may spend its share of the steps that the favourite would need.
 *
 * <p>Changing a share of the choice of method can change which method answers.
 */
public enum Share {
  // The choice of method.

  /** The bounded count on one core, before it goes on to its end on all and every method waits. */
  BOUNDED_COUNT(0.5),

  /** The pilot gets two repetitions' worth, but at most this, where it is most of hashing. */
  PILOT(0.3),

  /** So many times that once it is near its m, and has only a cell or two left. */
  PILOT_CLOSING_IN(2),

  /** Listing while the pilot is stuck. Where models come easily, it gives up long before. */
  LISTING(0.2),

  /** Listing after the pilot, of hashing's own forecast: an exact count is worth some waiting. */
  LISTING_AFTER_PILOT(2),

  /** The exact counter, which can tell little until it ends. */
  EXACT(0.15),

  /** Its first try. Most that yield at all show it early, and new code runs at half its speed. */
  EXACT_FIRST_TRY(0.04),

  /** What it promises to need. A promise that is broken costs no more than this. */
  EXACT_PROMISED(0.5),

  /** What it estimates, of what it promises: early estimates are low by about this much. */
  EXACT_ESTIMATED(0.5),

  /** What is left of its usual shares on a formula that is mostly hidden, and so seldom splits. */
  EXACT_HIDDEN(0.4),

  /** Forward checking's first turn, after which most formulas are known not to suit it. */
  FORWARD_FIRST_TURN(0.05),

  /**
   * Its later turns, if they promise the end. A tree that it can finish seldom yields to others.
   */
  FORWARD_PROMISED(2),

  /** Its turns while the models are few, whatever it estimates: it lists them fastest. */
  FORWARD_FEW(1),

  /** The part of its estimate that it must have worked off, before a count commits to it. */
  FORWARD_BELIEVED(0.1),

  /** The first stage of the bound, which tells most. */
  FIRST_BOUND(0.1),

  /** A later stage. */
  BOUND(0.05),

  /** A stage after one that halved sampling's forecast. */
  GAINING_BOUND(0.15),

  // Samples.
  /** Compiling a circuit, after which any number of samples cost next to nothing. */
  CIRCUIT(0.3),

  // Descents. These change no count.

  /** Beside a count, of its cores' time: a twentieth, less room for compiling them. */
  ESCORT(1 / 24.0),

  /** Each rule that does not lead, of the leader's steps. */
  OTHER_DESCENTS(0.25),

  /** Their upper bound, which tells less than they do. */
  MINI_BUCKETS(0.125),

  // The ways to count a cell. These change no repetition's result.

  /** Each way's trials, of the cell at hand: a long cell promises dozens more like it. */
  TRIALS_OF_A_CELL(0.5),

  /** And of all cells so far, since a solver that learns may overtake the favourite. */
  TRIALS_OF_ALL(0.03),

  /** The favourite's turn, of its own forecast. A cell that is hard for it may be so for all. */
  FAVOURITE(3),

  /** A way that has not finished is taken to need this many times what it has had. */
  OVERRUN(1.5);

  private final double value;

  Share(double value) {
    this.value = value;
  }

  public double value() {
    return value;
  }

  /** The favourite's forecast of which so many steps are this share. */
  public double due(double steps) {
    return steps / value;
  }
}
