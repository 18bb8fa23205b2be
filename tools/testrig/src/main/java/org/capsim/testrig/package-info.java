/** What capsim's own tests of Linux's rules share. It is not published. */
@NullMarked
package org.capsim.testrig;

import org.jspecify.annotations.NullMarked;
