/** The releases of Linux that capsim models, and what is known of the others. */
@NullMarked
package org.capsim.kernel.internal.release;

import org.jspecify.annotations.NullMarked;
