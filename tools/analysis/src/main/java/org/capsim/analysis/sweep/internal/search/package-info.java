/** The optimiser behind a search. */
@NullMarked
package org.capsim.analysis.sweep.internal.search;

import org.jspecify.annotations.NullMarked;
