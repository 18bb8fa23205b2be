/** Output files that are written whole or not at all. */
@NullMarked
package org.capsim.formats.io;

import org.jspecify.annotations.NullMarked;
