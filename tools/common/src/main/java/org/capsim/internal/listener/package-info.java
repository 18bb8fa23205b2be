/** What the listeners of a run have in common. */
@NullMarked
package org.capsim.internal.listener;

import org.jspecify.annotations.NullMarked;
