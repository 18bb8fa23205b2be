/** The real-time scheduling class. */
@NullMarked
package org.capsim.sched.rt.internal;

import org.jspecify.annotations.NullMarked;
