/** Simulated time: the clock, timers and the order of events. */
@NullMarked
package org.capsim.kernel.internal.time;

import org.jspecify.annotations.NullMarked;
