/** Packs a run's records into few bytes, in chunks that can be dropped one by one. */
@NullMarked
package org.capsim.analysis.report.internal.encoding;

import org.jspecify.annotations.NullMarked;
