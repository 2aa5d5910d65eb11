/** Internal: tables and plots from a sweep's results. */
@NullMarked
package org.roundmc.internal.report;

import org.jspecify.annotations.NullMarked;
