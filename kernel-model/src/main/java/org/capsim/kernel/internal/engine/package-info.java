/** Assembles one run from the kernel model and the plugins. */
@NullMarked
package org.capsim.kernel.internal.engine;

import org.jspecify.annotations.NullMarked;
