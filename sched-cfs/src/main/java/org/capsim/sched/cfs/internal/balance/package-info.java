/** The fair class's load balancing: periodic, on running out of work, and on behalf of idle CPUs. */
@NullMarked
package org.capsim.sched.cfs.internal.balance;

import org.jspecify.annotations.NullMarked;
