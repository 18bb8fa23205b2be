/** The built-in idle governors. */
@NullMarked
package org.capsim.governor.cpuidle.internal;

import org.jspecify.annotations.NullMarked;
