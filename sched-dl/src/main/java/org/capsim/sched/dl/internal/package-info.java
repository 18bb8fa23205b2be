/** The deadline scheduling class, and the server that keeps fair tasks from starving. */
@NullMarked
package org.capsim.sched.dl.internal;

import org.jspecify.annotations.NullMarked;
