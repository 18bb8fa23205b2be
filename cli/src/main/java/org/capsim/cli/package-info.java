/** The {@code capsim} command: arguments in, a library call, text out. */
@NullMarked
package org.capsim.cli;

import org.jspecify.annotations.NullMarked;
