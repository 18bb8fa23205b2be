/** Turns KEY=VALUE into a change of an experiment. */
@NullMarked
package org.capsim.analysis.internal.change;

import org.jspecify.annotations.NullMarked;
