/** Questions about a workload's tasks that several analyses ask. */
@NullMarked
package org.capsim.analysis.internal.workload;

import org.jspecify.annotations.NullMarked;
