/** Writes the web page. */
@NullMarked
package org.capsim.analysis.report.internal.page;

import org.jspecify.annotations.NullMarked;
