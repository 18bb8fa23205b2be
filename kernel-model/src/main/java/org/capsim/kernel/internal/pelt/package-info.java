/** Per-entity load tracking, in the kernel's integer arithmetic. */
@NullMarked
package org.capsim.kernel.internal.pelt;

import org.jspecify.annotations.NullMarked;
