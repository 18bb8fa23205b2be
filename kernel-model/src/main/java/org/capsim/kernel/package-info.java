/** The library's front door: compose a {@link org.capsim.kernel.Simulation}, run it, and read its result. */
@NullMarked
package org.capsim.kernel;

import org.jspecify.annotations.NullMarked;
