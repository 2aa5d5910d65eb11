/** Starts Spark and waits for it, for counts and sweeps alike. */
@NullMarked
package org.roundmc.internal.spark.context;

import org.jspecify.annotations.NullMarked;
