/** The choice of an idle state for a CPU that has nothing to do. */
@NullMarked
package org.capsim.api.cpuidle;

import org.jspecify.annotations.NullMarked;
