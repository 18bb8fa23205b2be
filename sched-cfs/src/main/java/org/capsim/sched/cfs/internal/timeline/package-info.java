/** The fair class's choice among the tasks of one CPU. */
@NullMarked
package org.capsim.sched.cfs.internal.timeline;

import org.jspecify.annotations.NullMarked;
