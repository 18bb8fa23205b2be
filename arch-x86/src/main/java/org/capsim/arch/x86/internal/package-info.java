/** The x86 architecture. */
@NullMarked
package org.capsim.arch.x86.internal;

import org.jspecify.annotations.NullMarked;
