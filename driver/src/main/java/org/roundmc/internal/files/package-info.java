/** Files that users name: local ones, and those behind Hadoop URIs. */
@NullMarked
package org.roundmc.internal.files;

import org.jspecify.annotations.NullMarked;
