/** The built-in idle governors. */
@NullMarked
package org.capsim.kernel.internal.cpuidle;

import org.jspecify.annotations.NullMarked;
