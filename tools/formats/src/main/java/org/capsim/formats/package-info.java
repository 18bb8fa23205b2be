/** Reads and writes boards, workloads, settings and traces. */
@NullMarked
package org.capsim.formats;

import org.jspecify.annotations.NullMarked;
