package org.capsim.formats.trace.internal.convert;

import org.capsim.api.workload.Action;

/** Something that a job does at a recorded moment in its work. */
record TimedAction(long timeNs, Action action, boolean wakesAThread) {}
