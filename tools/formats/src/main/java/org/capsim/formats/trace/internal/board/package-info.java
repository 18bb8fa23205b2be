/** Finds the board on which a trace was recorded, or makes one up from what the trace shows. */
@NullMarked
package org.capsim.formats.trace.internal.board;

import org.jspecify.annotations.NullMarked;
