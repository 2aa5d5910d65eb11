/**
 * What the Python package calls: in a JVM of its own, in its user's Spark driver, or on executors.
 * Both sides ship in one wheel, so that what passes between them needs no version.
 */
@NullMarked
package org.roundmc.internal.cli.python;

import org.jspecify.annotations.NullMarked;
