package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.capsim.support.Command;

/** Runs capsim in the folder of the boards that these tests use. */
final class BoardCommands {
    static final Path FOLDER = Path.of("tests/src/test/resources/boards").toAbsolutePath();

    private BoardCommands() {}

    /** Runs a command line whose arguments hold no spaces. */
    static Command run(String line) {
        return Command.in(FOLDER, line);
    }

    static JsonNode json(String line) {
        return run(line + " --json").json();
    }

    static JsonNode platform(String arguments) {
        return json("platform " + arguments);
    }

    static String refusal(String line) {
        Command ended = run(line);
        assertThat(ended.status()).as("%s", ended.err()).isEqualTo(2);
        return ended.err();
    }

    static List<Integer> numbers(JsonNode list) {
        return list.valueStream().map(JsonNode::asInt).toList();
    }

    static List<String> notes(JsonNode report) {
        return report.path("notes").valueStream().map(JsonNode::asText).toList();
    }

    /** Returns the mean of a figure on one side of a comparison. */
    static double mean(JsonNode comparison, int side, String figure) {
        return comparison
                .at("/sides/" + side + "/figures")
                .required(figure)
                .required("mean")
                .asDouble();
    }
}
