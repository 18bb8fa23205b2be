/** What a trace only implies: wakers, periods, affinities, limits on frequency and settings of the kernel. */
@NullMarked
package org.capsim.formats.trace.internal.infer;

import org.jspecify.annotations.NullMarked;
