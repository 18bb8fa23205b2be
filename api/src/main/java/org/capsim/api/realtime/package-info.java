/** The rule lists of the real-time and deadline classes. */
@NullMarked
package org.capsim.api.realtime;

import org.jspecify.annotations.NullMarked;
