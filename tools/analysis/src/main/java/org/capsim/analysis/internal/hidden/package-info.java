/** The search for the clamps and affinities that a trace does not show: candidates are replayed, and the simplest that explains the recording is kept. */
@NullMarked
package org.capsim.analysis.internal.hidden;

import org.jspecify.annotations.NullMarked;
