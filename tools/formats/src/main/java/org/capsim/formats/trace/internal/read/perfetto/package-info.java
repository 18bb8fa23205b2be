/** Perfetto's protobuf. */
@NullMarked
package org.capsim.formats.trace.internal.read.perfetto;

import org.jspecify.annotations.NullMarked;
