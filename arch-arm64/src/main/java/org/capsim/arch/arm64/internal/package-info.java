/** The arm64 architecture. */
@NullMarked
package org.capsim.arch.arm64.internal;

import org.jspecify.annotations.NullMarked;
