/** The interface of a scheduling class, and the kernel's services to it. Plugins implement {@link SchedClass} and {@link FairServer}; the other interfaces are capsim's to implement and may gain methods. */
@NullMarked
package org.capsim.api.sched;

import org.jspecify.annotations.NullMarked;
