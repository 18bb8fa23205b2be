/** The text layout of Linux's ftrace, for writing. */
@NullMarked
package org.capsim.formats.internal.ftrace;

import org.jspecify.annotations.NullMarked;
