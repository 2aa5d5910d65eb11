/** What all commands share: messages, progress and exit codes. */
@NullMarked
package org.roundmc.internal.console;

import org.jspecify.annotations.NullMarked;
