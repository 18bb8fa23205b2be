package org.capsim.analysis.explain;

import java.util.List;
import java.util.function.Function;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.kernel.Result;

/**
 * What the analysis of a task or a CPU has found, from which the text and the JSON are written.
 *
 * @param result the figures of the run, up to its end or to the moment
 */
record Facts(
        Result result,
        List<Reason> reasons,
        List<Step> steps,
        List<Breakdown> breakdowns,
        List<Leg> criticalPath,
        Remedy remedy,
        Function<Detail, String> text) {
    Facts {
        reasons = List.copyOf(reasons);
        steps = List.copyOf(steps);
        breakdowns = List.copyOf(breakdowns);
        criticalPath = List.copyOf(criticalPath);
    }

    Facts(
            Result result,
            List<Reason> reasons,
            List<Step> steps,
            List<Breakdown> breakdowns,
            Function<Detail, String> text) {
        this(result, reasons, steps, breakdowns, List.of(), Remedy.NONE, text);
    }
}
