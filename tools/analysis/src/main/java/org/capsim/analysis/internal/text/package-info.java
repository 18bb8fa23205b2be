/** Numbers, tables and JSON as text, the same in every locale. */
@NullMarked
package org.capsim.analysis.internal.text;

import org.jspecify.annotations.NullMarked;
