/** A kernel as a value: the decisions that it picks and the defaults that it sets. */
@NullMarked
package org.capsim.api.kernel;

import org.jspecify.annotations.NullMarked;
