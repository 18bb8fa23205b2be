/** What happened in a trace, as jobs and slices of threads. Times count from the trace's first event. */
@NullMarked
package org.capsim.formats.trace.internal.recording;

import org.jspecify.annotations.NullMarked;
