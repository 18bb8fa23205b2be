/** A workload as values: tasks, their phases and what they do. All times are nanoseconds. */
@NullMarked
package org.capsim.api.workload;

import org.jspecify.annotations.NullMarked;
