/** JSON as people write it: ordered, with comments and repeated keys, each value knowing its place. */
@NullMarked
package org.capsim.formats.internal.json;

import org.jspecify.annotations.NullMarked;
