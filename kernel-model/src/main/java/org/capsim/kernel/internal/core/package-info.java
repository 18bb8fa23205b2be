/** The scheduler core: run queues, wake-ups, class dispatch and the event loop. */
@NullMarked
package org.capsim.kernel.internal.core;

import org.jspecify.annotations.NullMarked;
