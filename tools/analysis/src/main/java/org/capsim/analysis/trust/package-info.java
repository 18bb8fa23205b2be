/** How far the results of a trace can be trusted. */
@NullMarked
package org.capsim.analysis.trust;

import org.jspecify.annotations.NullMarked;
