/** Pictures of a run: the HTML report and the timeline for a terminal. Neither grows in memory with the run. */
@NullMarked
package org.capsim.analysis.report;

import org.jspecify.annotations.NullMarked;
