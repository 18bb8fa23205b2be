/** The hardware truth: how fast work really proceeds, whatever the kernel believes. */
@NullMarked
package org.capsim.kernel.internal.hardware;

import org.jspecify.annotations.NullMarked;
