/** What all charts share: their axes and their shapes. */
@NullMarked
package org.capsim.analysis.internal.chart;

import org.jspecify.annotations.NullMarked;
