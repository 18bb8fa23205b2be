/** The rt-app process: its threads, their steps and what they share. */
@NullMarked
package org.capsim.kernel.internal.program;

import org.jspecify.annotations.NullMarked;
