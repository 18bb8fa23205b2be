/** What the fair class knows of CPUs, tasks and sched domains; shared by its decisions. */
@NullMarked
package org.capsim.sched.cfs.internal.state;

import org.jspecify.annotations.NullMarked;
