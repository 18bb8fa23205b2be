/** Finds plugins, checks what they offer, and builds the objects that one run has picked. */
@NullMarked
package org.capsim.kernel.internal.plugin;

import org.jspecify.annotations.NullMarked;
