/** Google's scheduler for the Pixel phones. */
@NullMarked
package org.capsim.sched.pixel.internal;

import org.jspecify.annotations.NullMarked;
