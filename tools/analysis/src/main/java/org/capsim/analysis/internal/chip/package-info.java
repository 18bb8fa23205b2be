/** Carries figures from one description of a chip over to another. */
@NullMarked
package org.capsim.analysis.internal.chip;

import org.jspecify.annotations.NullMarked;
