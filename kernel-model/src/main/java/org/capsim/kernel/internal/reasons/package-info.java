/** Gathers the reasons for decisions, and finds who is behind them. None of it runs unless somebody listens. */
@NullMarked
package org.capsim.kernel.internal.reasons;

import org.jspecify.annotations.NullMarked;
