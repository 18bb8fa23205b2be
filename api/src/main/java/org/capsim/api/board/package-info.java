/** A board as its description gives it, before Linux derives anything from it. */
@NullMarked
package org.capsim.api.board;

import org.jspecify.annotations.NullMarked;
