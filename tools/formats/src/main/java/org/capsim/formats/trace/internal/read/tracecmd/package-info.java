/** trace-cmd's binary {@code trace.dat}. */
@NullMarked
package org.capsim.formats.trace.internal.read.tracecmd;

import org.jspecify.annotations.NullMarked;
