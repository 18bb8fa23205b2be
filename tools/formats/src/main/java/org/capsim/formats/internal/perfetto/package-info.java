/** Perfetto's protobuf format: its schema, and the packets that capsim writes. */
@NullMarked
package org.capsim.formats.internal.perfetto;

import org.jspecify.annotations.NullMarked;
