/** Writes the report on a board, and says how to fill its gaps. */
@NullMarked
package org.capsim.analysis.internal.board;

import org.jspecify.annotations.NullMarked;
