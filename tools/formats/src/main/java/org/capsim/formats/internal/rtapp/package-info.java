/** rt-app's JSON workload format. */
@NullMarked
package org.capsim.formats.internal.rtapp;

import org.jspecify.annotations.NullMarked;
