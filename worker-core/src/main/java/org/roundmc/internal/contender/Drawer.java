package org.roundmc.internal.contender;

import java.util.Optional;

/**
 * A way to samples, which competes as a {@link Contender} does. It is not told how many are wanted,
 * since a larger number may only add to them.
 */
public interface Drawer {
  /** About so many are what a forecast is for. */
  int SAMPLES = 1000;

  /** Takes its next turn, after which it knows the same on any cores. */
  void advance();

  Forecast forecast();

  /** Nothing if no model weighs anything. */
  Optional<Source> finish();
}
