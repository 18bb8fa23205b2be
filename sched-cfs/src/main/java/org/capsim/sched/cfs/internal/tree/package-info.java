/** One CPU's fair tasks as a tree of timelines, with a level for each cgroup. */
@NullMarked
package org.capsim.sched.cfs.internal.tree;

import org.jspecify.annotations.NullMarked;
