package org.roundmc.internal.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** A command that a link to the launcher can start under another program's name. */
interface Linkable extends Callable<Integer> {
  /** Null if it was started under its own. */
  @Nullable StandIn standIn();
}
