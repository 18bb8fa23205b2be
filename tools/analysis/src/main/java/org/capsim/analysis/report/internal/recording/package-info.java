/** Records what the page's timeline shows, within a budget. */
@NullMarked
package org.capsim.analysis.report.internal.recording;

import org.jspecify.annotations.NullMarked;
