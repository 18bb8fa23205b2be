/** Writes the report on a board. */
@NullMarked
package org.capsim.analysis.internal.board;

import org.jspecify.annotations.NullMarked;
