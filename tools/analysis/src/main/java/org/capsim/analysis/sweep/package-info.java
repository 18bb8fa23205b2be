/** One workload over a grid of values. */
@NullMarked
package org.capsim.analysis.sweep;

import org.jspecify.annotations.NullMarked;
