/** Derives from a board and the settings what Linux derives at boot. */
@NullMarked
package org.capsim.kernel.internal.topology;

import org.jspecify.annotations.NullMarked;
