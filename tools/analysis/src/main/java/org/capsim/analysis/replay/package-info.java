/** Holds the replay of a trace against the trace, and says how far a what-if on it can be trusted. */
@NullMarked
package org.capsim.analysis.replay;

import org.jspecify.annotations.NullMarked;
