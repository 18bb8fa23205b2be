/** What a scheduling class implements, and what the kernel offers it. */
@NullMarked
package org.capsim.api.sched;

import org.jspecify.annotations.NullMarked;
