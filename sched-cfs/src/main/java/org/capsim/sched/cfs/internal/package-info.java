/** The fair scheduling class. */
@NullMarked
package org.capsim.sched.cfs.internal;

import org.jspecify.annotations.NullMarked;
