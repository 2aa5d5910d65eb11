/** What the build runs to make a release. None of it goes into roundmc.jar. */
@NullMarked
package org.roundmc.internal.release;

import org.jspecify.annotations.NullMarked;
