/** Versions of Linux, as captures and traces name them. */
@NullMarked
package org.capsim.formats.internal.release;

import org.jspecify.annotations.NullMarked;
