/** Turns recorded threads into the tasks of a workload. */
@NullMarked
package org.capsim.formats.trace.internal.convert;

import org.jspecify.annotations.NullMarked;
