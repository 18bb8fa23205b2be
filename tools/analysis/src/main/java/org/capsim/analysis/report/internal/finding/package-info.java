/** Looks out for what went wrong in a run, and puts the gravest of it into words. */
@NullMarked
package org.capsim.analysis.report.internal.finding;

import org.jspecify.annotations.NullMarked;
