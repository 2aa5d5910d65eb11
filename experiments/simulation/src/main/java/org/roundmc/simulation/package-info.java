/** A cluster on one core: real tasks in separate executors, under a clock of its own. */
@NullMarked
package org.roundmc.simulation;

import org.jspecify.annotations.NullMarked;
