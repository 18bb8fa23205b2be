/** Figures of runs: summaries, expectations and comparisons. */
@NullMarked
package org.capsim.analysis;

import org.jspecify.annotations.NullMarked;
