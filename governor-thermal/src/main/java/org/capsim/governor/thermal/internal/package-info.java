/** Linux's thermal governors. */
@NullMarked
package org.capsim.governor.thermal.internal;

import org.jspecify.annotations.NullMarked;
