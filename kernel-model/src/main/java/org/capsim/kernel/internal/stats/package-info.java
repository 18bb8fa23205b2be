/** Turns the events of a run into its result, with constant work for each event and constant memory. */
@NullMarked
package org.capsim.kernel.internal.stats;

import org.jspecify.annotations.NullMarked;
