/** Draws a sweep's trade-offs, in a terminal and as an image. */
@NullMarked
package org.capsim.analysis.sweep.internal.plot;

import org.jspecify.annotations.NullMarked;
