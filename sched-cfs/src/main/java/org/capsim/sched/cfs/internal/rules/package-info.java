/** Runs composed rule lists as plain loops over arrays. */
@NullMarked
package org.capsim.sched.cfs.internal.rules;

import org.jspecify.annotations.NullMarked;
