/** Arithmetic on boards that both their readers and their comparison need. */
@NullMarked
package org.capsim.internal.board;

import org.jspecify.annotations.NullMarked;
