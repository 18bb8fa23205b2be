/** Writes a comparison. */
@NullMarked
package org.capsim.analysis.internal.comparison;

import org.jspecify.annotations.NullMarked;
