/** Android's common kernel, as a layer on each mainline one. */
@NullMarked
package org.capsim.sched.android.internal;

import org.jspecify.annotations.NullMarked;
