/** The text of ftrace, systrace, {@code trace-cmd report} and {@code perf script}. */
@NullMarked
package org.capsim.formats.trace.internal.read.text;

import org.jspecify.annotations.NullMarked;
