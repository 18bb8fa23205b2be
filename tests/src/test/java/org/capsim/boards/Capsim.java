package org.capsim.boards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.capsim.cli.Main;

/** Runs capsim in the folder of the boards that these tests use. */
final class Capsim {
    static final Path FOLDER = Path.of("tests/src/test/resources/boards").toAbsolutePath();

    record Ended(int status, String out, String err) {}

    private Capsim() {}

    /** Runs a command line whose arguments hold no spaces. */
    static Ended run(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(FOLDER, out, err, line.split(" ", -1));
        return new Ended(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static JsonNode json(String line) {
        Ended ended = run(line + " --json");
        assertThat(ended.status()).as("%s", ended.err()).isZero();
        try {
            return new ObjectMapper().readTree(ended.out());
        } catch (JsonProcessingException e) {
            throw new AssertionError(ended.out(), e);
        }
    }

    static JsonNode platform(String arguments) {
        return json("platform " + arguments);
    }

    static String refusal(String line) {
        Ended ended = run(line);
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
