/** Draws a run as lines of ASCII. */
@NullMarked
package org.capsim.analysis.report.internal.terminal;

import org.jspecify.annotations.NullMarked;
