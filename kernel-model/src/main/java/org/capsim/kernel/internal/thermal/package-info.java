/** The chip's temperature, and the thermal zones that watch it. */
@NullMarked
package org.capsim.kernel.internal.thermal;

import org.jspecify.annotations.NullMarked;
