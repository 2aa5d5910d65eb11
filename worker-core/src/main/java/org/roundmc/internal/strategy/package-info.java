/** Internal: the one place that chooses among the methods and hands out budgets. */
@NullMarked
package org.roundmc.internal.strategy;

import org.jspecify.annotations.NullMarked;
