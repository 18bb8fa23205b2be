/** Where a thread's time went, in parts that add up. */
@NullMarked
package org.capsim.analysis.account;

import org.jspecify.annotations.NullMarked;
