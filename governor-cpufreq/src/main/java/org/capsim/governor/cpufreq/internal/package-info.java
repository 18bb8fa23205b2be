/** The built-in cpufreq governors. */
@NullMarked
package org.capsim.governor.cpufreq.internal;

import org.jspecify.annotations.NullMarked;
