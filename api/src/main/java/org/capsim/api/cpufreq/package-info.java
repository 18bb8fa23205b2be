/** What a frequency governor implements, and what the kernel offers it. */
@NullMarked
package org.capsim.api.cpufreq;

import org.jspecify.annotations.NullMarked;
