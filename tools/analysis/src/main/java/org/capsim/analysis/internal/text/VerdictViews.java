package org.capsim.analysis.internal.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.capsim.analysis.trust.ReplayError;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.internal.json.JsonOutput.Content;

/** The verdict on a trace's replay, as it stands at the top of every page and every JSON file. */
public final class VerdictViews {
    private record Members(String trust, String verdict, List<String> reasons, List<ReplayError> replayErrors) {}

    private VerdictViews() {}

    /** Returns members of a JSON object; none without a verdict. */
    public static Content json(Optional<ReplayVerdict> verdict) {
        return JsonText.membersOf(verdict.<Object>map(
                        given -> new Members(given.trust(), given.sentence(), given.reasons(), given.errors()))
                .orElse(Map.of()));
    }

    /** Returns markup that the theme styles; none without a verdict. */
    public static String html(Optional<ReplayVerdict> verdict) {
        return verdict.map(given ->
                        "<div class=\"verdict " + Format.escaped(given.trust()).replace("\"", "") + "\"><p>"
                                + Format.escaped(given.sentence()) + "</p>" + reasons(given.reasons()) + "</div>\n")
                .orElse("");
    }

    private static String reasons(List<String> reasons) {
        return reasons.isEmpty()
                ? ""
                : reasons.stream()
                        .map(reason -> "<li>" + Format.escaped(reason) + "</li>")
                        .collect(Collectors.joining(
                                "", "<details><summary>All reasons</summary><ul>", "</ul></details>"));
    }
}
