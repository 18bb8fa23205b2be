/** The fair class's choice of a CPU for a task that wakes or is new. */
@NullMarked
package org.capsim.sched.cfs.internal.placement;

import org.jspecify.annotations.NullMarked;
