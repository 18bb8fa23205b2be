/** What a running simulation tells its observers. Times are nanoseconds from the start of the run. */
@NullMarked
package org.capsim.api.event;

import org.jspecify.annotations.NullMarked;
