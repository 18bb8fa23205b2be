/** Follows threads through a run, and adds up where their time goes. It serves explain, the report and compare. */
@NullMarked
package org.capsim.analysis.internal.account;

import org.jspecify.annotations.NullMarked;
