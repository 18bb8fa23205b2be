/** Means over a fixed number of columns, from which a whole run is drawn. */
@NullMarked
package org.capsim.analysis.report.internal.overview;

import org.jspecify.annotations.NullMarked;
