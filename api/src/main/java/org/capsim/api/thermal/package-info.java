/** Thermal governors, and what they are given. */
@NullMarked
package org.capsim.api.thermal;

import org.jspecify.annotations.NullMarked;
