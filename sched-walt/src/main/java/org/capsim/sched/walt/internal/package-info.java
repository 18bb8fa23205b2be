/** Qualcomm's WALT scheduler. */
@NullMarked
package org.capsim.sched.walt.internal;

import org.jspecify.annotations.NullMarked;
