/** How a jar adds architectures, scheduling classes, governors and decisions to capsim. */
@NullMarked
package org.capsim.api.plugin;

import org.jspecify.annotations.NullMarked;
