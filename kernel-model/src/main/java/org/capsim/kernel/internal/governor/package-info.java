/** The built-in cpufreq governors. */
@NullMarked
package org.capsim.kernel.internal.governor;

import org.jspecify.annotations.NullMarked;
