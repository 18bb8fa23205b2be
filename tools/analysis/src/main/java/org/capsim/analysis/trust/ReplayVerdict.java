package org.capsim.analysis.trust;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * How far a what-if on a trace can be trusted. A model that cannot reproduce what happened has no claim on what would have happened, so this goes by how close the replay came.
 *
 * @param trust {@code high}, {@code medium} or {@code low}
 * @param sentence the verdict, its main reason, and what a what-if is good for
 * @param reasons all that kept the replay from coming closer, and what is known to be missing
 * @param errors the headline metrics, in the recording and in the replay
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record ReplayVerdict(String trust, String sentence, List<String> reasons, List<ReplayError> errors) {
    /** Copies the lists. */
    public ReplayVerdict {
        reasons = List.copyOf(reasons);
        errors = List.copyOf(errors);
    }

    /** Returns the replay's error in the metric of a name, if the recording has that. */
    public Optional<ReplayError> errorOf(String metric) {
        return errors.stream().filter(error -> error.metric().equals(metric)).findFirst();
    }
}
