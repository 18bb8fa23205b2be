/** The decisions of the fair class that a plugin can replace one at a time. */
@NullMarked
package org.capsim.api.fair;

import org.jspecify.annotations.NullMarked;
