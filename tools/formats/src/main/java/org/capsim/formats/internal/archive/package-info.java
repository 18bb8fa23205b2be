/** Looks into compressed files and tar archives, without unpacking anything to disk. */
@NullMarked
package org.capsim.formats.internal.archive;

import org.jspecify.annotations.NullMarked;
