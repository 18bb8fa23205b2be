/** Writes the summary of a run. */
@NullMarked
package org.capsim.analysis.internal.summary;

import org.jspecify.annotations.NullMarked;
