/** Opens trace files. Each format has a folder of its own, behind {@code TraceFormat}. */
@NullMarked
package org.capsim.formats.trace.internal.read;

import org.jspecify.annotations.NullMarked;
