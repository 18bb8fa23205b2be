/** Finds the frames of apps in a recording, and when each was due. */
@NullMarked
package org.capsim.formats.trace.internal.frame;

import org.jspecify.annotations.NullMarked;
