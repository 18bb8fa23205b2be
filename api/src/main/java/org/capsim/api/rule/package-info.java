/** Decisions as ordered lists of named rules, and the means to change those lists. */
@NullMarked
package org.capsim.api.rule;

import org.jspecify.annotations.NullMarked;
