/** What a trace says, whichever tool recorded it. */
@NullMarked
package org.capsim.formats.trace.internal.event;

import org.jspecify.annotations.NullMarked;
