/** Runs on several cores whose results arrive in a fixed order. */
@NullMarked
package org.capsim.analysis.internal.parallel;

import org.jspecify.annotations.NullMarked;
