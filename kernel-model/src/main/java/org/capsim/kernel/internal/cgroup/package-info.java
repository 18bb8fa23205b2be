/** The settings of cgroups, as they hold within the hierarchy. */
@NullMarked
package org.capsim.kernel.internal.cgroup;

import org.jspecify.annotations.NullMarked;
