/** Utilization clamps: what a task gets of those it asks for, and how a CPU aggregates them. */
@NullMarked
package org.capsim.kernel.internal.uclamp;

import org.jspecify.annotations.NullMarked;
