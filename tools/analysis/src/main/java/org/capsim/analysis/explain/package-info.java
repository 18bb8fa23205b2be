/** Why a task ran where it did, and at that frequency. */
@NullMarked
package org.capsim.analysis.explain;

import org.jspecify.annotations.NullMarked;
