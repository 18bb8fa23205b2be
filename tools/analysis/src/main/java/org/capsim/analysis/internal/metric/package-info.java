/** Takes named figures from the result of a run. */
@NullMarked
package org.capsim.analysis.internal.metric;

import org.jspecify.annotations.NullMarked;
