package org.roundmc.internal.contender;

import java.util.Optional;

/**
 * A way to samples, which competes as a {@link Contender} does. It is not told how many are wanted,
 * since a larger number may only add to them, and forecasts for about a thousand.
 */
public interface Drawer {
  /** Takes its next turn, after which it knows the same on any cores. */
  void advance();

  Forecast forecast();

  /** Nothing if no model weighs anything. */
  Optional<Source> finish();
}
