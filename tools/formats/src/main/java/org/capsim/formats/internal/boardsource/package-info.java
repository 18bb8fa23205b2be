/** Finds a board: among the bundled ones, or in a file of any kind. */
@NullMarked
package org.capsim.formats.internal.boardsource;

import org.jspecify.annotations.NullMarked;
