/** capsim's own board file, and what all board readers share. */
@NullMarked
package org.capsim.formats.internal.board;

import org.jspecify.annotations.NullMarked;
