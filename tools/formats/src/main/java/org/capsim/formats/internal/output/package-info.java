/** What the writers of a run share: buffers that are used again and again, and the identity of threads. */
@NullMarked
package org.capsim.formats.internal.output;

import org.jspecify.annotations.NullMarked;
